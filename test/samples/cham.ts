import { readdirSync, readFileSync } from "node:fs";
import { formatProblem } from "../../workers/plan/problem.ts";
import { readPlanFiles } from "../../workers/plan/read-files.ts";

const FOLDER = new URL("../../samples/cham/", import.meta.url);

export function chamFiles() {
  return readdirSync(FOLDER).map((name) => ({ name, bytes: readFileSync(new URL(name, FOLDER)) }));
}

export async function chamPlan() {
  const { plan, problems } = await readPlanFiles(chamFiles());
  if (plan === null || problems.length > 0) throw new Error(problems.map(formatProblem).join("\n"));
  return plan;
}
