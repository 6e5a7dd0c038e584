import type { Book, BookRow, PlanProblem } from "../../../schema/book.ts";
import { LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { Entry } from "../files/filed-table.ts";
import { errorIn } from "../problem.ts";
import { type PlanReading, readSheets } from "./plan.ts";
import { rowsOf, type Sheet, type Sheets } from "./sheet.ts";

/** A book's rows are numbered as its export would number them, below a header. */
const FIRST_ROW = 2;

export function emptyBook(): Book {
  return Object.fromEntries(TABLE_KEYS.map((key) => [key, [] as BookRow[]])) as Book;
}

export function entriesOf(table: TableKey, rows: BookRow[]): (Entry & BookRow)[] {
  return rows.map((row, at) => ({ ...row, file: LAYOUTS[table].title, number: at + FIRST_ROW }));
}

export function sheetOfRows(table: TableKey, rows: BookRow[], problems: PlanProblem[]): Sheet {
  const { title, isOptional } = LAYOUTS[table];
  const read = rowsOf(table, entriesOf(table, rows), [], problems);
  const whole = read.length > 0 || isOptional === true;
  if (!whole) problems.push(errorIn(title, "Die Tabelle ist leer."));
  return { title, file: title, rows: read, whole };
}

export function readBook(book: Book): PlanReading {
  const problems: PlanProblem[] = [];
  const sheets = TABLE_KEYS.map((table) => [table, sheetOfRows(table, book[table], problems)]);
  return readSheets(Object.fromEntries(sheets) as Sheets, problems);
}
