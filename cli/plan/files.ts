import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Book } from "../../schema/book.ts";
import type { Plan } from "../../schema/plan.ts";
import { importFiles } from "../../workers/plan/files/import-files.ts";
import { mayHoldTables } from "../../workers/plan/files/open-files.ts";
import { countErrors, formatProblem } from "../../workers/plan/problem.ts";
import { emptyBook } from "../../workers/plan/reading/book.ts";
import type { PlanFile } from "../../workers/plan/table.ts";
import { Failure } from "../failure.ts";

/** Far past what the reader accepts, which then names its own limits. This only keeps a wrong path out of memory. */
const MAX_TOTAL_BYTES = 200 * 1024 * 1024;

/** One file, or those of a folder that may hold tables. */
export async function filesAt(path: string): Promise<PlanFile[]> {
  const isFolder = (await stat(path)).isDirectory();
  const names = isFolder ? (await readdir(path)).filter(mayHoldTables).sort() : [];
  const files = [];
  let totalBytes = 0;
  for (const file of isFolder ? names.map((name) => join(path, name)) : [path]) {
    totalBytes += (await stat(file)).size;
    if (totalBytes > MAX_TOTAL_BYTES) throw new Failure(`${path}: zu groß für einen Alarmplan`);
    files.push({ name: basename(file), bytes: await readFile(file) });
  }
  return files;
}

/** Reads a folder of CSV files, a zip of them, or a workbook. A plan with errors fails with all of its problems. */
export async function loadPlan(path: string): Promise<{ book: Book; plan: Plan; warnings: string[] }> {
  const { book, plan, report } = await importFiles(await filesAt(path), emptyBook(), { whole: true });
  if (book === null || plan === null)
    throw new Failure([...report.problems.map(formatProblem), countErrors(report.problems)].join("\n"));
  return { book, plan, warnings: report.problems.map(formatProblem) };
}
