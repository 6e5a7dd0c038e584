import { nameKey } from "../../../schema/names.ts";
import { MAX_COLUMNS } from "../table.ts";

/** The header may stand below a title, but no further down than this. */
export const MAX_HEADER_ROW = 30;

/** The row among the first that holds most of these columns, and how many it holds. */
export function findHeader(rows: string[][], columns: string[]): { index: number; matches: number } {
  const keys = new Set(columns.map(nameKey));
  const counts = rows
    .slice(0, MAX_HEADER_ROW)
    .map((cells) => cells.slice(0, MAX_COLUMNS).filter((cell) => keys.has(nameKey(cell))).length);
  const matches = Math.max(0, ...counts);
  return { index: counts.indexOf(matches), matches };
}
