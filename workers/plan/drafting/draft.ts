import type { Book, Cells } from "../../../schema/book.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import type { Conflict } from "../../../schema/workshop.ts";
import { cellsById, isSameCells, type Pinned } from "./changes.ts";
import { mergeBooks, type RowRef } from "./merge.ts";
import { followRenames } from "./rename.ts";

/** A clash that waits for the planner. The other side is the plan in force, unless `withdrawn` holds it. */
export type Clash = RowRef & { withdrawn?: Cells | null };

export type Draft = { book: Book; clashes: Clash[] };

export function cleanDraft(base: Book): Draft {
  return { book: base, clashes: [] };
}

export function keyOf({ table, row }: RowRef): string {
  return `${table}/${row}`;
}

function cellFinder(book: Book): (ref: RowRef) => Cells | null {
  const tables = new Map<TableKey, Map<string, Cells>>();
  return ({ table, row }) => {
    const rows = tables.get(table) ?? cellsById(book[table]);
    tables.set(table, rows);
    return rows.get(row) ?? null;
  };
}

export function conflictsOf({ book, clashes }: Draft, base: Book): Conflict[] {
  const [mine, theirs] = [cellFinder(book), cellFinder(base)];
  return clashes.map(({ withdrawn, ...ref }) => ({
    ...ref,
    mine: mine(ref),
    theirs: withdrawn === undefined ? theirs(ref) : withdrawn,
  }));
}

/** Keeps one clash per row, and none whose sides have come to agree. */
export function withOpenClashes({ book, clashes }: Draft, base: Book): Draft {
  const single = [...new Map(clashes.map((clash) => [keyOf(clash), clash])).values()];
  const isOpen = conflictsOf({ book, clashes: single }, base).map(({ mine, theirs }) => !isSameCells(mine, theirs));
  return { book, clashes: single.filter((_, at) => isOpen[at]) };
}

/** Lets what was published since `former` flow into the draft. Rows that only one side has follow the other's renames. */
export function rebase(draft: Draft, former: Book, base: Book, isPinned: Pinned): Draft {
  const { book, clashes } = mergeBooks(former, draft.book, base, isPinned);
  return withOpenClashes({ book: followRenames(book, former), clashes: [...clashes, ...draft.clashes] }, base);
}

/** Gives a withdrawn publication's work back to the draft that it came from. Both rest on `base`. */
export function takeBack(draft: Draft, withdrawn: Draft, base: Book, isPinned: Pinned): Draft {
  const { book, clashes } = mergeBooks(base, draft.book, withdrawn.book, isPinned);
  const cellsOf = cellFinder(withdrawn.book);
  const between = clashes.map((ref) => ({ ...ref, withdrawn: cellsOf(ref) }));
  return withOpenClashes({ book, clashes: [...withdrawn.clashes, ...draft.clashes, ...between] }, base);
}
