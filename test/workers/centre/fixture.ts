import { afterAll, beforeAll, beforeEach } from "vitest";
import { startService } from "../../system/rig.ts";
import { equipment, smallPlan } from "../dispatch/small-plan.ts";

export const plan = smallPlan({
  stations: { A: ["lf", "dlk"], B: ["lf"], C: ["tlf"] },
  keywords: { "B 3": [equipment("water", 2000)] },
});

/** One service per test file, and a new centre on it for each test. */
export function useCentre() {
  let count = 0;
  const fixture = {
    service: undefined,
    centre: undefined,
    api: undefined,
    open: async (more = {}) =>
      (await fixture.api.post("/incidents", { keyword: "B 1", location: { zone: "A" }, ...more })).body,
    async dispatch(more = {}) {
      return (await fixture.api.post(`/incidents/${(await fixture.open(more)).id}/alarm`)).body;
    },
  };
  beforeAll(async () => {
    fixture.service = await startService();
  });
  beforeEach(async () => {
    fixture.centre = await fixture.service.addCentre(`centre-${++count}`, plan);
    fixture.api = fixture.centre.api;
  });
  afterAll(() => fixture.service.stop());
  return fixture;
}
