import { nameKey } from "../../../schema/names.ts";
import { columnsOf, LAYOUTS } from "../../../schema/plan-tables.ts";
import { MAX_COLUMNS } from "../table.ts";

/** The header may stand below a title, but no further down than this. */
export const MAX_HEADER_ROW = 30;

export const ALL_COLUMNS = [...new Set(Object.values(LAYOUTS).flatMap(columnsOf))];
const COLUMN_BY_KEY = new Map(ALL_COLUMNS.map((name) => [nameKey(name), name]));

/** The column of any table that a header's cell means, however it is spelled. */
export function columnNamed(title: string): string | undefined {
  return COLUMN_BY_KEY.get(nameKey(title));
}

/** For each row that might be the header, the columns that it names. */
export function headerCandidates(rows: string[][]): string[][] {
  return rows
    .slice(0, MAX_HEADER_ROW)
    .map((cells) => cells.slice(0, MAX_COLUMNS).flatMap((cell) => columnNamed(cell) ?? []));
}

/** The candidate that holds most of these columns, and how many it holds. */
export function findHeader(candidates: string[][], columns: string[]): { index: number; matches: number } {
  const counts = candidates.map((named) => named.filter((name) => columns.includes(name)).length);
  const matches = Math.max(0, ...counts);
  return { index: counts.indexOf(matches), matches };
}
