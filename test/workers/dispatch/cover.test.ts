import { expect, it } from "vitest";
import { coverageGaps } from "../../../workers/dispatch/cover/gaps.ts";
import { sendCover } from "../../../workers/dispatch/cover/send-cover.ts";
import { proposeForCall } from "../../../workers/dispatch/proposal/live-proposal.ts";
import { scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"], E: ["tsf"], F: ["tsf", "lf"] },
  keywords: { "B 4": [equipment("water", 4000)] },
});

function covering() {
  const centre = scenario(plan).dispatch("B 4", "A");
  for (const unit of ["a-lf", "b-lf", "c-lf", "d-lf"]) centre.radio(unit, 3);
  return centre.run((context) => sendCover(context, "cover", { unit: "f-tsf", zone: "A" })).sound();
}

it("hints at the zones that nobody reaches in time, with an engine that its own zone can spare", () => {
  expect(coverageGaps(scenario(plan).context).gaps).toEqual([]);
  expect(coverageGaps(scenario(plan).dispatch("B 4", "A").context).gaps).toEqual([
    { zone: "a", arrivalSeconds: 720, suggestion: "f-tsf" },
  ]);
  expect(coverageGaps(covering().context).gaps).toEqual([]);
});

it("counts a covering unit from the zone that it has reached, and says when it is taken from there", () => {
  const centre = covering().radio("f-tsf", 3, 1);
  const first = () =>
    proposeForCall(centre.context, { keyword: "B 1", location: { zone: "A" }, with: ["f-tsf"] }).units.at(-1);
  expect(first()).toMatchObject({ id: "f-tsf", arrivalSeconds: 840 });
  centre.wait({ minutes: 20 }).act("cover-arrival");
  expect(first()).toMatchObject({ id: "f-tsf", arrivalSeconds: 240 });
  expect(
    centre
      .open("B 1", "B")
      .alarm({ units: ["f-tsf"], reason: "steht nebenan" })
      .tasks(),
  ).toContain("replacement f");
});
