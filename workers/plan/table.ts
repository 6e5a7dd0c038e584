import type { PlanProblem } from "../../schema/book.ts";
import { errorIn } from "./problem.ts";

/** One CSV file or one sheet. Empty rows are kept, so that `rows[0]` is the spreadsheet's row 1. */
export type Table = { name: string; rows: string[][] };

const MAX_FILE_MEGABYTES = 5;
export const MAX_ROWS = 25_000;
export const MAX_COLUMNS = 100;

export function checkFileSize(name: string, bytes: Uint8Array): PlanProblem | null {
  if (bytes.length <= MAX_FILE_MEGABYTES * 2 ** 20) return null;
  return errorIn(name, `Die Datei ist größer als ${MAX_FILE_MEGABYTES} MB.`);
}

export function tableTooLarge(name: string): PlanProblem {
  const rows = MAX_ROWS.toLocaleString("de-DE");
  return errorIn(name, `Eine Tabelle darf höchstens ${rows} Zeilen und ${MAX_COLUMNS} Spalten haben.`);
}

export function isTooLarge({ rows }: Table): boolean {
  return rows.length > MAX_ROWS || rows.some((cells) => cells.length > MAX_COLUMNS);
}
