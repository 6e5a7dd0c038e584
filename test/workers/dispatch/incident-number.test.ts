import { expect, it } from "vitest";
import { scenario } from "./scenario.ts";
import { smallPlan } from "./small-plan.ts";

it("counts by the centre's own year, and never back", () => {
  const centre = scenario(smallPlan({ stations: { A: ["lf"] } }), "2026-12-31T22:59:00.000Z");
  const next = () => centre.open("B 1", "A").incident.number;
  expect([next(), next()]).toEqual(["2026-00001", "2026-00002"]);
  centre.wait({ minutes: 1 });
  expect(next()).toBe("2027-00001");
  centre.now = "2026-12-31T22:59:59.000Z";
  expect(next()).toBe("2027-00002");
});
