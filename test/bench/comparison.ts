import { startService } from "../system/rig.ts";
import { plannerAt } from "../workers/workshop/planners.ts";
import { report } from "./figures.ts";

/** As the page does it: over HTTP, page by page, on a runtime that has compared nothing yet. */
export async function benchComparison() {
  await using stack = new AsyncDisposableStack();
  const service = await startService();
  stack.defer(service.stop);
  const { base, tokens } = await service.addCentre("cham");
  const planner = plannerAt(base, tokens.admin);
  // A slower town brigade changes the order of stations all around it, whatever the keyword.
  await planner.change("brigades", "Cham", { "Ausrückezeit (min)": "9" });
  const start = performance.now();
  let [compared, differing] = [0, 0];
  for (let from = 0; from !== null; ) {
    const page = await planner.read(`/draft/comparison?from=${from}`);
    [from, compared, differing] = [page.next, compared + page.compared, differing + page.differing];
  }
  const seconds = (performance.now() - start) / 1000;
  report(
    "Full comparison for Cham",
    `${seconds.toFixed(1)} s, ${differing} of ${compared} differ`,
    seconds < 10 && differing > 0,
    "< 10 s",
  );
}
