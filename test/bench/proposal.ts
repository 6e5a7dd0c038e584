import { join } from "node:path";
import { ROOT } from "../../cli/build.ts";
import { loadPlan } from "../../cli/plan/files.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { propose } from "../../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../../workers/dispatch/proposal/situation.ts";
import { ms, quantile, report } from "./figures.ts";

/** Every keyword in every zone, once each. The first keyword of a zone also pays for ordering its stations. */
export async function benchProposal() {
  const { plan } = await loadPlan(join(ROOT, "samples/cham"));
  const index = new PlanIndex(plan);
  const times = new Map(plan.keywords.map((keyword) => [keyword, []]));
  for (const zone of plan.zones) {
    for (const [keyword, samples] of times) {
      const start = performance.now();
      propose(index, keyword, zone, ALL_AT_HOME);
      samples.push(performance.now() - start);
    }
  }
  const median = quantile([...times.values()].flat(), 0.5);
  const [worst, samples] = [...times].sort(([, a], [, b]) => quantile(b, 0.5) - quantile(a, 0.5))[0];
  const p99 = quantile(samples, 0.99);
  report("Proposal on Cham, median", ms(median), median <= 2, "≤ 2 ms");
  report(
    `Proposal on Cham, worst keyword (${worst.name})`,
    `${ms(quantile(samples, 0.5))}, p99 ${ms(p99)}`,
    p99 <= 10,
    "≤ 10 ms",
  );
}
