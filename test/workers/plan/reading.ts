import { findTables } from "../../../workers/plan/files/find-tables.ts";
import { importFiles } from "../../../workers/plan/files/import-files.ts";
import { emptyBook } from "../../../workers/plan/reading/book.ts";
import { readSheets } from "../../../workers/plan/reading/plan.ts";
import { sheetsOf } from "../../../workers/plan/reading/sheet.ts";

/** Reads tables that are out of their files already. */
export function readPlan(tables) {
  const problems = [];
  return readSheets(sheetsOf(findTables(tables, [], problems), problems), problems);
}

/** Takes the files as a whole plan. */
export function importPlan(files) {
  return importFiles(files, emptyBook(), { whole: true });
}

export async function readPlanFiles(files) {
  const { plan, report } = await importPlan(files);
  return { plan, problems: report.problems };
}
