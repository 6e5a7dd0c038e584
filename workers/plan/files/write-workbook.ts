import type { Book, BookRow } from "../../../schema/book.ts";
import { type Column, LAYOUTS, NOTES_COLUMN, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import { cleaned, guardedAsText, looksLikeFormula, STABLE_NUMBER } from "./cell-text.ts";
import { guideSheet } from "./guide.ts";
import { packWorkbook, type Style, type XlsxCell, type XlsxColumn, type XlsxSheet } from "./xlsx-package.ts";

const MIN_WIDTH = 10;
const MAX_WIDTH = 60;
/** Room for the filter's button. */
const HEADER_MARGIN = 5;

/** A guide, and a sheet for every table. */
export function writeWorkbook(book: Book): Uint8Array<ArrayBuffer> {
  return packWorkbook([guideSheet(), ...TABLE_KEYS.map((table) => sheetOf(table, book[table]))]);
}

function sheetOf(table: TableKey, rows: BookRow[]): XlsxSheet {
  const { title, columns: read } = LAYOUTS[table];
  const columns: Column[] = [...read, { name: NOTES_COLUMN, kind: "text" }];
  const header = columns.map(
    ({ name, isRequired }): XlsxCell => ({ value: name, style: isRequired ? "requiredHeader" : "header" }),
  );
  const body = rows.map(({ cells }) => columns.map((column) => cellOf(column, cleaned(cells[column.name] ?? ""))));
  return {
    name: title,
    columns: columns.map((column) => columnOf(column, rows)),
    rows: [header, ...body],
    isTable: true,
  };
}

/** All but numbers is text, so that neither "11/1" nor "+ TLF" is converted as it is typed. */
function styleOf({ name, kind }: Column): Style {
  if (kind === "number") return "number";
  return kind === "code" || name === "Punkte" ? "text" : "wrapped";
}

function columnOf(column: Column, rows: BookRow[]): XlsxColumn {
  const longest = rows.reduce((most, { cells }) => Math.max(most, cells[column.name]?.length ?? 0), MIN_WIDTH);
  const width = Math.min(MAX_WIDTH, Math.max(longest + 2, column.name.length + HEADER_MARGIN));
  return { width, style: styleOf(column), ...(column.kind === "choice" && { options: column.options }) };
}

function cellOf(column: Column, text: string): XlsxCell {
  if (column.kind === "number" && STABLE_NUMBER.test(text))
    return { value: Number(text.replace(",", ".")), style: "number" };
  return { value: guardedAsText(text), style: looksLikeFormula(text) ? "quoted" : styleOf(column) };
}
