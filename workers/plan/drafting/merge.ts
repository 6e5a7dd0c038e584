import type { Book, BookRow, Cells } from "../../../schema/book.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import { bookOf, cellsById, isSameCells, isSameRows, NONE_PINNED } from "./changes.ts";
import { movedRows, weave } from "./order.ts";

export type RowRef = { table: TableKey; row: string };

/**
 * A three-way merge, by row id and cell. Where both sides changed a cell otherwise, or one changed a row that the other
 * deleted, mine stands and the row is named as a clash.
 */
export function mergeBooks(
  base: Book,
  mine: Book,
  theirs: Book,
  isPinned = NONE_PINNED,
): { book: Book; clashes: RowRef[] } {
  const clashes: RowRef[] = [];
  const book = bookOf((table) => {
    if (isSameRows(base[table], mine[table])) return theirs[table];
    if (isSameRows(base[table], theirs[table])) return mine[table];
    const moved = movedRows(base[table], mine[table], (row) => isPinned(table, row));
    return mergeTable(base[table], mine[table], theirs[table], moved, (row) => clashes.push({ table, row }));
  });
  return { book, clashes };
}

function mergeTable(
  base: BookRow[],
  mine: BookRow[],
  theirs: BookRow[],
  moved: Set<string>,
  noteClash: (row: string) => void,
): BookRow[] {
  const [old, my, their] = [cellsById(base), cellsById(mine), cellsById(theirs)];
  const merged = ({ id }: BookRow): BookRow[] => {
    const { cells, isClash } = mergeRow(old.get(id) ?? null, my.get(id) ?? null, their.get(id) ?? null);
    if (isClash) noteClash(id);
    return cells ? [{ id, cells }] : [];
  };
  const frame = theirs.filter(({ id }) => !moved.has(id)).flatMap(merged);
  const placedByMe = mine.filter(({ id }) => moved.has(id) || !their.has(id)).flatMap(merged);
  return weave(frame, placedByMe, mine);
}

function mergeRow(old: Cells | null, my: Cells | null, their: Cells | null): { cells: Cells | null; isClash: boolean } {
  if (isSameCells(old, my)) return { cells: their, isClash: false };
  if (isSameCells(old, their) || isSameCells(my, their)) return { cells: my, isClash: false };
  if (my === null || their === null) return { cells: my, isClash: true };
  const cells: Cells = {};
  let isClash = false;
  for (const column of new Set([...Object.keys(my), ...Object.keys(their)])) {
    const isMine = my[column] !== old?.[column];
    const text = isMine ? my[column] : their[column];
    if (text !== undefined) cells[column] = text;
    isClash ||= isMine && their[column] !== old?.[column] && their[column] !== my[column];
  }
  return { cells, isClash };
}
