import { expect, it } from "vitest";
import { weekdayWithin } from "../../../workers/dispatch/time.ts";
import { scenario } from "./scenario.ts";
import { smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf"] },
  loops: [{ code: "29000", programme: "siren", station: "a", fromUnits: 1, hours: "night" }],
});

it.each([
  ["2026-06-01T19:59:00.000Z", ["20000"]],
  ["2026-06-01T20:00:00.000Z", ["20000", "29000"]],
  // 06:00 on the wall clock, on the mornings after the clocks have changed.
  ["2026-03-29T04:00:00.000Z", ["20000"]],
  ["2026-10-25T04:59:00.000Z", ["20000", "29000"]],
  ["2026-10-25T05:00:00.000Z", ["20000"]],
])("sounds night loops by the centre's own clock, at %s", (now, loops) => {
  expect(scenario(plan, now).dispatch("B 1", "A").loops()).toEqual(loops);
});

it("counts the hours past midnight to the day on which they began", () => {
  const mondayAtTwo = "2026-06-01T00:00:00.000Z";
  const began = (from, until) => weekdayWithin({ from, until }, mondayAtTwo, "Europe/Berlin");
  expect([began("19:00", "07:00"), began("07:00", "07:00"), began("00:00", "00:00"), began("07:00", "19:00")]).toEqual([
    7,
    7,
    1,
    null,
  ]);
});
