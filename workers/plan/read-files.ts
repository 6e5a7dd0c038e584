import type { PlanProblem } from "../../schema/book.ts";
import { readCsv } from "./csv.ts";
import { errorIn } from "./problem.ts";
import { type PlanReading, readPlan } from "./read-plan.ts";
import type { Table } from "./table.ts";
import { readWorkbook } from "./workbook.ts";

type PlanFile = { name: string; bytes: Uint8Array };

const MAX_FILES = 30;
const MAX_TOTAL_MEGABYTES = 20;

/** Excel's lock files ("~$Plan.xlsx") and macOS's shadow files ("._Typen.csv") hold no table. */
function holdsTables({ name }: PlanFile): boolean {
  return /\.(csv|xlsx)$/i.test(name) && !/(^|[\\/])(~\$|\.)[^\\/]*$/.test(name);
}

/** Reads a plan from CSV files or a workbook. Other files are ignored. */
export async function readPlanFiles(files: PlanFile[]): Promise<PlanReading> {
  const chosen = files.filter(holdsTables);
  const refusal = checkSelection(chosen);
  if (refusal !== null) return { plan: null, problems: [errorIn("Plan", refusal)] };

  const tables: Table[] = [];
  const unreadable: PlanProblem[] = [];
  for (const { name, bytes } of chosen) {
    const isWorkbook = /\.xlsx$/i.test(name);
    const result = isWorkbook ? await readWorkbook(name, bytes) : readCsv(name, bytes);
    if (!("cause" in result)) tables.push(...[result].flat());
    else if (isWorkbook) return { plan: null, problems: [...unreadable, result] };
    else unreadable.push(result);
  }
  return readPlan(tables, unreadable);
}

function checkSelection(files: PlanFile[]): string | null {
  if (files.length === 0) return "Es gibt weder CSV-Dateien noch eine Arbeitsmappe (.xlsx).";
  if (files.filter(({ name }) => /\.xlsx$/i.test(name)).length > 1) return "Es gibt mehr als eine Arbeitsmappe.";
  const bytes = files.reduce((sum, file) => sum + file.bytes.length, 0);
  if (files.length <= MAX_FILES && bytes <= MAX_TOTAL_MEGABYTES * 2 ** 20) return null;
  return `Ein Plan darf höchstens ${MAX_FILES} Dateien mit zusammen ${MAX_TOTAL_MEGABYTES} MB haben.`;
}
