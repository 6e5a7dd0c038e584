import type { PlanProblem } from "../../schema/book.ts";
import { MAX_CELL_LENGTH } from "../../schema/book.ts";
import { nameKey, wordsOf } from "../../schema/names.ts";
import { columnsOf, LAYOUTS, type Layout, NOTES_COLUMN, type TableKey } from "../../schema/plan-tables.ts";
import { findHeader } from "./header.ts";
import { errorIn, quoted } from "./problem.ts";
import { nearestNames, suggestion } from "./register.ts";
import { Row } from "./row.ts";
import { isTooLarge, type Table, tableTooLarge } from "./table.ts";

/** A table under its header. Unless it is `whole`, a name missing from it proves nothing and is not reported. */
export type Sheet = { title: string; file: string; rows: Row[]; whole: boolean };
export type Sheets = Record<TableKey, Sheet>;

const FORMULA_ERROR = /^#(BEZUG!|REF!|NAME\?|WERT!|VALUE!|NV$|N\/A$|DIV\/0!|ZAHL!|NUM!|NULL!|##+$)/;

/** `unreadable` names files that have been refused already, and whose tables are therefore not missing. */
export function openSheets(tables: Table[], unreadable: string[], problems: PlanProblem[]): Sheets {
  const names = [...tables.map(({ name }) => name), ...unreadable];
  const absent = Object.values<Layout>(LAYOUTS).filter((layout) => !names.some((name) => isNamedFor(layout, name)));
  const misnamed = reportStrayTables(tables, absent, problems);

  const sheets = Object.entries<Layout>(LAYOUTS).map(([key, layout]) => {
    const [table, ...others] = tables.filter(({ name }) => isNamedFor(layout, name));
    for (const { name } of others) {
      problems.push(
        errorIn(name, `Die Tabelle ${quoted(layout.title)} gibt es schon als ${quoted(table?.name ?? "")}.`),
      );
    }
    if (table !== undefined) return [key, openSheet(table, layout, problems)];
    const isLeftOut = absent.includes(layout) && !misnamed.includes(layout.title);
    const whole = isLeftOut && layout.isOptional === true;
    if (isLeftOut && !whole) problems.push(errorIn(layout.title, "Die Tabelle fehlt."));
    return [key, { title: layout.title, file: layout.title, rows: [], whole }];
  });
  return Object.fromEntries(sheets) as Sheets;
}

function requiredOf({ columns }: Layout): string[] {
  return columns.filter(({ isRequired }) => isRequired).map(({ name }) => name);
}

function stemOf(name: string): string {
  return name.replace(/^.*[\\/]/, "").replace(/\.csv$/i, "");
}

/** Spreadsheets export a sheet as "Plan - Fahrzeuge.csv", and planners number theirs: "6 Fahrzeuge". */
function isNamedFor(layout: Layout, name: string): boolean {
  return wordsOf(stemOf(name)).at(-1) === nameKey(layout.title);
}

/** Returns the titles of absent tables that seem to be there under a mistyped name. */
function reportStrayTables(tables: Table[], absent: Layout[], problems: PlanProblem[]): string[] {
  const titles = absent.map(({ title }) => title);
  return tables.flatMap(({ name, rows }) => {
    if (rows.length === 0 || Object.values(LAYOUTS).some((layout) => isNamedFor(layout, name))) return [];
    const meant = nearestNames(stemOf(name), titles);
    const problem = errorIn(name, `Die Tabelle ist unbekannt und wird nicht gelesen${suggestion(meant)}`);
    problems.push({ ...problem, severity: meant.length > 0 ? "error" : "warning" });
    return meant;
  });
}

function openSheet(table: Table, layout: Layout, problems: PlanProblem[]): Sheet {
  const unread = { title: layout.title, file: table.name, rows: [], whole: false };
  if (isTooLarge(table)) {
    problems.push(tableTooLarge(table.name));
    return unread;
  }
  const { index, matches } = findHeader(table.rows, columnsOf(layout));
  if (matches === 0) {
    problems.push(errorIn(table.name, `Die Kopfzeile fehlt. Sie nennt die Spalten ${requiredOf(layout).join(", ")}.`));
    return unread;
  }
  const header = readHeader(table, index, layout, problems);
  if (header.missing.includes(requiredOf(layout)[0] ?? "")) return unread;
  const rows = table.rows.flatMap((cells, at) => (at > index ? readRow(header, cells, at + 1, problems) : []));
  if (rows.length > 0 || layout.isOptional) return { ...unread, rows, whole: true };
  problems.push(errorIn(table.name, "Unter der Kopfzeile steht nichts."));
  return unread;
}

/** `columns` has a known column's name, null for an unknown one, and "" where the header is empty. */
type Header = { file: string; columns: (string | null)[]; missing: string[] };

function readHeader(table: Table, index: number, layout: Layout, problems: PlanProblem[]): Header {
  const report = (severity: PlanProblem["severity"], column: string, cause: string): void => {
    problems.push({ severity, file: table.name, row: index + 1, column, cause });
  };
  const known = columnsOf(layout);
  const titles = (table.rows[index] ?? []).map(cleaned);
  const columns = titles.map((title) => known.find((name) => nameKey(name) === nameKey(title)) ?? (title ? null : ""));
  const absent = known.filter((name) => name !== NOTES_COLUMN && !columns.includes(name));
  const mistyped = titles.flatMap((title, at) => {
    const column = columns[at];
    if (column && column !== NOTES_COLUMN && columns.indexOf(column) < at) {
      report("error", title, "Die Spalte gibt es zweimal.");
    }
    if (column !== null) return [];
    const meant = nearestNames(title, absent);
    const cause = `Die Spalte ist unbekannt und wird nicht gelesen${suggestion(meant)}`;
    report(meant.length > 0 || layout.isStrict ? "error" : "warning", title, cause);
    return meant;
  });
  const missing = requiredOf(layout).filter((name) => absent.includes(name) && !mistyped.includes(name));
  for (const name of missing) report("error", name, "Die Spalte fehlt.");
  return { file: table.name, columns, missing: [...missing, ...mistyped] };
}

function readRow({ file, columns, missing }: Header, raw: string[], number: number, problems: PlanProblem[]): Row[] {
  const cells = new Map<string, string>();
  const row = new Row({ file, number }, cells, missing, problems);
  const texts = raw.map(cleaned);
  const stray = texts.find((text, at) => text !== "" && (columns[at] === "" || at >= columns.length));
  if (stray !== undefined) {
    row.refuse(null, `${quoted(stray)} steht in einer Spalte ohne Überschrift. Ist ein Trennzeichen zu viel?`);
  }
  const entries = texts.flatMap((text, at): [string, string][] => (columns[at] ? [[columns[at], text]] : []));
  return fillRow(row, cells, entries) ? [row] : [];
}

/** Puts texts into the row's `cells`, and returns whether it holds anything but notes. */
export function fillRow(row: Row, cells: Map<string, string>, entries: [column: string, text: string][]): boolean {
  for (const [column, raw] of entries) {
    const text = cleaned(raw);
    if (column === NOTES_COLUMN || text === "") continue;
    if (text.length > MAX_CELL_LENGTH) row.refuse(column, `Die Zelle hat mehr als ${MAX_CELL_LENGTH} Zeichen.`);
    if (FORMULA_ERROR.test(text)) row.refuse(column, `${quoted(text)} ist eine Fehlermeldung der Tabellenkalkulation.`);
    cells.set(column, row.isRefused(column) ? "" : text);
  }
  return cells.size > 0;
}

/** Drops what cannot be seen in a cell: soft hyphens, zero-width and control characters, odd and doubled spaces. */
function cleaned(cell: string): string {
  return cell
    .normalize("NFC")
    .replace(/\p{Cf}/gu, "")
    .replace(/(?:[^\S\n]|(?!\n)\p{Cc})+/gu, " ")
    .trim();
}
