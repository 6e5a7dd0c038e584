import { strToU8, zipSync } from "fflate";
import Papa from "papaparse";
import type { Book } from "../../../schema/book.ts";
import { wordsOf } from "../../../schema/names.ts";
import { columnsOf, LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { PlanFile } from "../table.ts";
import { cleaned, guardedForCsv } from "./cell-text.ts";

/** A cell with a comma before a sign is quoted, since a spreadsheet that parts at commas too would begin a formula there. */
export function csvOf(rows: string[][]): string {
  return `${Papa.unparse(rows, { delimiter: ";", quotes: (cell: string) => /, ?[=+\-@]/.test(cell) })}\r\n`;
}

/** As German Excel opens them by double click: UTF-8 with BOM, semicolons, CRLF. An empty table keeps its header. */
function writeCsvFiles(book: Book): PlanFile[] {
  return TABLE_KEYS.map((table) => {
    const layout = LAYOUTS[table];
    const columns = columnsOf(layout);
    const rows = book[table].map(({ cells }) =>
      columns.map((column, at) => guardedForCsv(cleaned(cells[column] ?? ""), layout.columns[at]?.kind === "number")),
    );
    return { name: fileNameOf(table), bytes: strToU8(`\ufeff${csvOf([columns, ...rows])}`) };
  });
}

export function writeCsvArchive(book: Book): Uint8Array<ArrayBuffer> {
  return new Uint8Array(zipSync(Object.fromEntries(writeCsvFiles(book).map(({ name, bytes }) => [name, bytes]))));
}

/** Without umlauts, which archives and file systems spell in several ways. */
function fileNameOf(table: TableKey): string {
  const { title } = LAYOUTS[table];
  return `${title.charAt(0)}${wordsOf(title).join("").slice(1)}.csv`;
}
