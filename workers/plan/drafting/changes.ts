import type { Book, BookRow, Cells } from "../../../schema/book.ts";
import { TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { RowChange } from "../../../schema/workshop.ts";
import { movedRows } from "./order.ts";

/** Rows that are known not to have been moved. Of two rows that swapped places, the other one then counts as moved. */
export type Pinned = (table: TableKey, row: string) => boolean;

export const NONE_PINNED: Pinned = () => false;

/** Null stands for a row that does not exist. */
export function isSameCells(a: Cells | null, b: Cells | null): boolean {
  if (a === b || a === null || b === null) return a === b;
  const columns = Object.keys(a);
  return columns.length === Object.keys(b).length && columns.every((column) => a[column] === b[column]);
}

export function isSameRows(a: BookRow[], b: BookRow[]): boolean {
  if (a === b) return true;
  return a.length === b.length && a.every(({ id, cells }, at) => id === b[at]?.id && isSameCells(cells, b[at].cells));
}

export function isSameBook(a: Book, b: Book): boolean {
  return TABLE_KEYS.every((table) => isSameRows(a[table], b[table]));
}

export function cellsById(rows: BookRow[]): Map<string, Cells> {
  return new Map(rows.map(({ id, cells }) => [id, cells]));
}

export function bookOf(rowsOf: (table: TableKey) => BookRow[]): Book {
  return Object.fromEntries(TABLE_KEYS.map((table) => [table, rowsOf(table)])) as Book;
}

/** By table; in each, new, changed and moved rows in their order, and then the deleted ones. */
export function changesBetween(earlier: Book, later: Book, isPinned = NONE_PINNED): RowChange[] {
  return TABLE_KEYS.filter((table) => !isSameRows(earlier[table], later[table])).flatMap((table) => {
    const unseen = cellsById(earlier[table]);
    const moved = movedRows(earlier[table], later[table], (row) => isPinned(table, row));
    const changes = later[table].flatMap(({ id: row, cells: after }): RowChange[] => {
      const before = unseen.get(row) ?? null;
      unseen.delete(row);
      if (moved.has(row)) return [{ table, row, before, after, isMoved: true }];
      return isSameCells(before, after) ? [] : [{ table, row, before, after }];
    });
    return [...changes, ...[...unseen].map(([row, before]) => ({ table, row, before, after: null }))];
  });
}
