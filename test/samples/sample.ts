import { readdirSync, readFileSync } from "node:fs";
import { formatProblem } from "../../workers/plan/problem.ts";
import { readPlanFiles } from "../../workers/plan/read-files.ts";

function sampleFiles(sample: string) {
  const folder = new URL(`../../samples/${sample}/`, import.meta.url);
  return readdirSync(folder).map((name) => ({ name, bytes: readFileSync(new URL(name, folder)) }));
}

/** Throws on a warning too. */
export async function samplePlan(sample: string) {
  const { plan, problems } = await readPlanFiles(sampleFiles(sample));
  if (plan === null || problems.length > 0) throw new Error(problems.map(formatProblem).join("\n"));
  return plan;
}
