import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Plan } from "../schema/plan.ts";
import { formatProblem } from "../workers/plan/problem.ts";
import { readPlanFiles } from "../workers/plan/read-files.ts";
import { Failure } from "./failure.ts";

/** Far past what the reader accepts, which then names its own limits. This only keeps a wrong path out of memory. */
const MAX_FILE_BYTES = 200 * 1024 * 1024;

async function filesAt(path: string): Promise<{ name: string; bytes: Uint8Array }[]> {
  const isFolder = (await stat(path)).isDirectory();
  const names = isFolder ? (await readdir(path)).filter((name) => /\.(csv|xlsx)$/i.test(name)).sort() : [];
  const files = [];
  for (const file of isFolder ? names.map((name) => join(path, name)) : [path]) {
    if ((await stat(file)).size > MAX_FILE_BYTES) throw new Failure(`${file}: zu groß für einen Alarmplan`);
    files.push({ name: basename(file), bytes: await readFile(file) });
  }
  return files;
}

/** Reads a folder of CSV files, or a workbook. A plan with errors fails with all of its problems. */
export async function loadPlan(path: string): Promise<{ plan: Plan; warnings: string[] }> {
  const { plan, problems } = await readPlanFiles(await filesAt(path));
  const lines = problems.map(formatProblem);
  if (plan) return { plan, warnings: lines };
  const errors = problems.filter(({ severity }) => severity === "error").length;
  throw new Failure([...lines, `Der Alarmplan hat ${errors === 1 ? "einen" : errors} Fehler.`].join("\n"));
}
