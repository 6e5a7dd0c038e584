import type { Book, BookRow, Cells } from "../../../schema/book.ts";
import { columnsOf, FIRST_NAME_COLUMN, LAYOUTS, type TableKey } from "../../../schema/plan-tables.ts";
import type { Edit } from "../../../schema/workshop.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { quoted } from "../problem.ts";
import { isSameCells, type Pinned } from "./changes.ts";
import { type Draft, keyOf, withOpenClashes } from "./draft.ts";
import type { RowRef } from "./merge.ts";
import { movedRows, weave } from "./order.ts";
import { changeRow } from "./rename.ts";
import { describeRow } from "./wording.ts";

/** An edit whose result is there already changes nothing, so that a request can be repeated. */
export function applyEdits(draft: Draft, base: Book, edits: Edit[], isPinned: Pinned): Draft {
  let { book, clashes } = draft;
  for (const edit of edits) {
    const clash = clashes.find((each) => keyOf(each) === keyOf(edit));
    if (edit.action === "revert") book = revert(book, base, edit, clash?.withdrawn, isPinned);
    else if (edit.action !== "insist") book = applyEdit(book, base, edit);
    if (edit.action === "revert" || edit.action === "insist") clashes = clashes.filter((each) => each !== clash);
  }
  return withOpenClashes({ book, clashes }, base);
}

function applyEdit(book: Book, base: Book, edit: Exclude<Edit, { action: "revert" | "insist" }>): Book {
  const { table, row: id } = edit;
  const row = book[table].find((each) => each.id === id);
  const others = book[table].filter((each) => each !== row);
  if (edit.action === "add") {
    const cells = filled(table, edit.cells);
    if (row && !isRepeat(row.cells, cells)) throw changedMeanwhile(table, row.cells);
    if (row) return book;
    return changeRow({ ...book, [table]: placed(others, { id, cells }, edit.after) }, table, id, cells, base);
  }
  if (edit.action === "delete") {
    if (row && !isSameCells(row.cells, withoutEmpty(edit.seen))) throw changedMeanwhile(table, row.cells);
    return row ? { ...book, [table]: others } : book;
  }
  if (!row)
    throw new Refusal("edit-conflict", `Diese Zeile in ${quoted(LAYOUTS[table].title)} wurde inzwischen gelöscht.`);
  if (edit.action === "move") return edit.after === id ? book : { ...book, [table]: placed(others, row, edit.after) };

  const cells = filled(table, edit.cells);
  if (isSameCells(row.cells, withoutEmpty(edit.seen))) return changeRow(book, table, id, cells, base);
  if (isRepeat(row.cells, cells)) return book;
  throw changedMeanwhile(table, row.cells);
}

/** The first attempt may have set the first name, which its repetition cannot know. */
function isRepeat(held: Cells, sent: Cells): boolean {
  return isSameCells(
    { [FIRST_NAME_COLUMN]: "", ...held },
    { [FIRST_NAME_COLUMN]: held[FIRST_NAME_COLUMN] ?? "", ...sent },
  );
}

function changedMeanwhile(table: TableKey, cells: Cells): Refusal {
  return new Refusal(
    "edit-conflict",
    `${describeRow(table, cells)} wurde inzwischen geändert. Bitte prüfen Sie den neuen Stand.`,
  );
}

function withoutEmpty(cells: Cells): Cells {
  return Object.fromEntries(Object.entries(cells).filter(([, text]) => text.trim() !== ""));
}

function filled(table: TableKey, cells: Cells): Cells {
  const known = columnsOf(LAYOUTS[table]);
  const stray = Object.keys(cells).find((column) => !known.includes(column));
  if (stray === undefined) return withoutEmpty(cells);
  throw new Refusal("invalid-request", `${quoted(LAYOUTS[table].title)} hat keine Spalte ${quoted(stray)}.`);
}

function placed(rows: BookRow[], row: BookRow, after: string | null | undefined): BookRow[] {
  if (after === undefined) return [...rows, row];
  const at = after === null ? 0 : rows.findIndex(({ id }) => id === after) + 1;
  if (after !== null && at === 0) {
    throw new Refusal("edit-conflict", "Die Zeile, hinter der diese stehen soll, wurde inzwischen gelöscht.");
  }
  return rows.toSpliced(at, 0, row);
}

/** Takes back a rename in the rows that it was carried into, and a move too. */
function revert(
  book: Book,
  base: Book,
  { table, row: id }: RowRef,
  withdrawn: Cells | null | undefined,
  isPinned: Pinned,
): Book {
  const published = base[table].find((row) => row.id === id)?.cells ?? null;
  const cells = withdrawn === undefined ? published : withdrawn;
  const exists = book[table].some((row) => row.id === id);
  const renamed = cells && exists ? changeRow(book, table, id, cells, base) : book;
  const rows = renamed[table];
  const others = rows.filter((row) => row.id !== id);
  if (!cells) return { ...renamed, [table]: others };
  if (!published && !exists) return { ...renamed, [table]: [...others, { id, cells }] };
  const moved = movedRows(base[table], rows, (row) => isPinned(table, row));
  const model = exists && !moved.has(id) ? rows : base[table].filter((row) => row.id === id || !moved.has(row.id));
  return { ...renamed, [table]: weave(others, [{ id, cells }], model) };
}
