import { importFiles } from "./files/import-files.ts";
import { emptyBook } from "./read-book.ts";
import type { PlanReading } from "./read-plan.ts";
import type { PlanFile } from "./table.ts";

/** Reads a whole plan from its files. */
export async function readPlanFiles(files: PlanFile[]): Promise<PlanReading> {
  const { plan, report } = await importFiles(files, emptyBook(), { whole: true });
  return { plan, problems: report.problems };
}
