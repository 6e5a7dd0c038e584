import type { Book, PlanProblem } from "../../../schema/book.ts";
import type { Plan } from "../../../schema/plan.ts";
import { LAYOUTS, TABLE_KEYS } from "../../../schema/plan-tables.ts";
import type { ImportReport } from "../../../schema/workshop.ts";
import { pause } from "../pause.ts";
import { isError } from "../problem.ts";
import { emptyBook, entriesOf, readBook } from "../reading/book.ts";
import { readSheets } from "../reading/plan.ts";
import { sheetsOf } from "../reading/sheet.ts";
import type { PlanFile } from "../table.ts";
import { unreadTable } from "./filed-table.ts";
import { type FiledTables, findTables } from "./find-tables.ts";
import { type ImportOptions, mergeTable } from "./merge-table.ts";
import { openFiles } from "./open-files.ts";

export type Import = {
  /** Null if taking the files would lose something that they hold, such as a column whose name is mistyped. */
  book: Book | null;
  /** Null unless the book is free of errors. */
  plan: Plan | null;
  report: ImportReport;
};

/** The book as the files would leave it. `into` is not changed. */
export async function importFiles(files: PlanFile[], into: Book, options: ImportOptions): Promise<Import> {
  const { tables, problems, isHopeless } = await openFiles(files);
  const unreadable = problems.filter(isError).map(({ file }) => file);
  const found = findTables(tables, unreadable, problems);
  if (isHopeless) return { book: null, plan: null, report: { tables: [], problems, isMendable: false } };
  if (Object.keys(found).length === 0) {
    const cause = "Keine Datei und kein Blatt ist eine Tabelle des Alarmplans. Die Vorlage zeigt Namen und Spalten.";
    if (!problems.some(isError)) problems.push({ severity: "error", file: "Plan", row: null, column: null, cause });
    return { book: null, plan: null, report: { tables: [], problems, isMendable: false } };
  }
  const isMendable = !problems.some(isError);

  const book = emptyBook();
  const merged: FiledTables = {};
  for (const key of TABLE_KEYS) {
    const filed = found[key];
    const absent = unreadTable(LAYOUTS[key].title);
    const isReplaced = filed !== undefined || options.whole;
    const entries = isReplaced
      ? mergeTable(key, filed ?? absent, into[key], options, problems)
      : entriesOf(key, into[key]);
    book[key] = entries.map(({ id, cells }) => ({ id, cells }));
    if (filed !== undefined || entries.length > 0) merged[key] = { ...(filed ?? { ...absent, isRead: true }), entries };
    if (entries.length > 0) await pause();
  }
  const sheets = sheetsOf(merged, problems);
  await pause();
  const reading = readSheets(sheets, problems);
  const held = TABLE_KEYS.flatMap((table) => {
    const filed = found[table];
    return filed?.isRead ? [{ table, file: filed.file, rows: filed.entries.length }] : [];
  });
  const listed = options.whole ? reading.problems : await excusingOldErrors(reading.problems, into, found);
  return { book: isMendable ? book : null, plan: reading.plan, report: { tables: held, problems: listed, isMendable } };
}

/** An error that a table had before, and that the files do not touch, is no reason to refuse them. */
async function excusingOldErrors(problems: PlanProblem[], into: Book, found: FiledTables): Promise<PlanProblem[]> {
  const untouched = TABLE_KEYS.filter((key) => !(key in found)).map((key) => LAYOUTS[key].title);
  const isOutside = (problem: PlanProblem): boolean => isError(problem) && untouched.includes(problem.file);
  if (!problems.some(isOutside)) return problems;
  await pause();
  const placeOf = ({ file, row, column }: PlanProblem): string => JSON.stringify([file, row, column]);
  const old = new Set(readBook(into).problems.filter(isError).map(placeOf));
  return problems.map((problem) =>
    isOutside(problem) && old.has(placeOf(problem)) ? { ...problem, severity: "warning" } : problem,
  );
}
