import type { PlanProblem } from "../../schema/book.ts";
import { errorIn } from "./problem.ts";

export type PlanFile = { name: string; bytes: Uint8Array };

/** One CSV file or one sheet. Empty rows are kept, so that `rows[0]` is the spreadsheet's row 1. */
export type Table = {
  name: string;
  rows: string[][];
  /** Only for the outlines of a GeoJSON file: the number of the feature that each row came from. */
  features?: number[];
};

const MAX_FILE_MEGABYTES = 10;
export const MAX_ROWS = 60_000;
export const MAX_COLUMNS = 100;
/** In one file, empty ones between them included. */
export const MAX_CELLS = 3_000_000;

export function checkFileSize(name: string, bytes: Uint8Array): PlanProblem | null {
  if (bytes.length <= MAX_FILE_MEGABYTES * 2 ** 20) return null;
  return errorIn(name, `Die Datei ist größer als ${MAX_FILE_MEGABYTES} MB.`);
}

export function tableTooLarge(name: string): PlanProblem {
  const rows = MAX_ROWS.toLocaleString("de-DE");
  return errorIn(name, `Eine Tabelle darf höchstens ${rows} Zeilen und ${MAX_COLUMNS} Spalten haben.`);
}

export function tooManyCells(name: string): PlanProblem {
  return errorIn(name, `Die Datei umspannt mehr als ${MAX_CELLS.toLocaleString("de-DE")} Zellen.`);
}

export function isTooLarge({ rows }: Table): boolean {
  return rows.length > MAX_ROWS || rows.some((cells) => cells.findLastIndex((cell) => cell !== "") >= MAX_COLUMNS);
}
