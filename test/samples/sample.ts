import { join } from "node:path";
import { SAMPLES } from "../../cli/demo/samples.ts";
import { loadPlan } from "../../cli/plan/files.ts";

/** Throws on a warning too. */
export async function samplePlan(sample: string) {
  const { plan, warnings } = await loadPlan(join(SAMPLES, sample));
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  return plan;
}
