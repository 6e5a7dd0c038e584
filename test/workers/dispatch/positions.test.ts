import { expect, it } from "vitest";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { sendCover } from "../../../workers/dispatch/cover/send-cover.ts";
import { proposeForCall } from "../../../workers/dispatch/proposal/live-proposal.ts";
import { hearSignal } from "../../../workers/dispatch/radio.ts";
import { addSeconds } from "../../../workers/dispatch/time.ts";
import { scenario } from "./scenario.ts";
import { officer, smallPlan, vehicle } from "./small-plan.ts";

const layout = {
  stations: { A: ["tsf"], B: ["dlk"], C: ["dlk", "mzf"], D: ["dlk", "elw"], K1: ["kbm"], K2: ["kbm"] },
  keywords: {
    DLK: [vehicle(1, "dlk")],
    MZF: [vehicle(1, "mzf", "elw")],
    KBM: [officer(1, "kbm")],
    TSF: [vehicle(1, "tsf")],
  },
};
const plan = smallPlan({ ...layout, profile: { ...PROFILES.Cham, positionFreshSeconds: 120 } });

const eastOfA = (km) => ({ lat: 49, lon: 12 + km * 0.0137 });

/** A kilometre takes a minute, and a station 4 minutes to turn out. */
function locate(centre, unit, km, { ageSeconds = 0, heardAt = centre.now } = {}) {
  const issi = centre.index.units.find(unit)?.issi ?? unit;
  const signal = { kind: "position", issi, position: eastOfA(km), ageSeconds };
  return centre.run((context) => hearSignal(context, signal, heardAt));
}

const driving = (unit, km) => locate(scenario(plan).radio(unit, 1), unit, km);
const proposal = (centre, keyword = "DLK") => proposeForCall(centre.context, { keyword, location: { zone: "A" } });
const sent = (centre, keyword) => proposal(centre, keyword).units.map(({ id }) => id);
const whyNot = (centre, unit, keyword) => proposal(centre, keyword).passedOver.find(({ id }) => id === unit)?.reason;

it("keeps the newest fix with the time at which it was taken, and makes no line", () => {
  const centre = scenario(plan);
  const { length } = centre.journal;
  locate(centre, "b-dlk", 1, { ageSeconds: 5, heardAt: addSeconds(centre.now, -10) });
  locate(locate(centre, "b-dlk", 2, { ageSeconds: 300 }), "999", 3);
  expect(centre.unit("b-dlk").fix).toEqual({ ...eastOfA(1), at: addSeconds(centre.now, -15) });
  expect(centre.journal.slice(length).map(({ event, text }) => [event.unit, text])).toEqual([
    ["b-dlk", null],
    ["b-dlk", null],
    [null, null],
  ]);
});

it("proposes a unit in status 1 from its position, and says so", () => {
  expect(proposal(driving("d-dlk", 1.5)).units.find(({ id }) => id === "d-dlk")).toMatchObject({
    station: "d",
    arrivalSeconds: 90,
    reasons: ["Als dlk", "Laut Standortmeldung 1,5 km entfernt"],
  });
});

it("counts from the station when the fix is stale, in status 2, or where the profile has no positions", () => {
  const usual = proposal(scenario(plan));
  const centre = driving("d-dlk", 1);
  expect(sent(centre.wait({ seconds: 119 }))).toContain("d-dlk");
  expect(proposal(centre.wait({ seconds: 1 }))).toEqual(usual);
  expect(proposal(locate(centre, "d-dlk", 1, { ageSeconds: 300 }))).toEqual(usual);
  expect(proposal(driving("d-dlk", 1).radio("d-dlk", 2))).toEqual(usual);
  expect(proposal(locate(scenario(smallPlan(layout)).radio("d-dlk", 1), "d-dlk", 1))).toEqual(usual);
});

it("says why a near station's unit that has driven off is passed over", () => {
  const centre = driving("b-dlk", 20);
  expect([sent(centre), whyNot(centre, "b-dlk")]).toEqual([
    ["a-tsf", "c-dlk"],
    "Laut Standortmeldung 20,0 km entfernt. Andere sind vorher an der Reihe",
  ]);
});

it("takes the earlier of two equal units, and names what goes instead of another brigade's", () => {
  const centre = driving("d-dlk", 5);
  expect([sent(centre), whyNot(centre, "b-dlk")]).toEqual([["a-tsf", "d-dlk"], "Es genügt: D DLK"]);
  expect(whyNot(driving("d-elw", 7), "d-elw", "MZF")).toBe("Laut Standortmeldung 7,0 km entfernt. Es genügt: C MZF");
});

it("finds the nearest officer by position", () => {
  expect(sent(scenario(plan), "KBM")).toEqual(["a-tsf", "k1-kbm"]);
  expect(sent(driving("k2-kbm", 11), "KBM")).toEqual(["a-tsf", "k2-kbm"]);
});

it("always alarms the local brigade, and says that it sends no vehicle only if that is so", () => {
  const centre = driving("a-tsf", 20);
  expect(proposal(centre)).toMatchObject({ stations: ["a", "b"], remarks: [expect.stringContaining("kein Fahrzeug")] });
  expect(proposal(centre, "TSF")).toMatchObject({ units: [{ id: "a-tsf" }], remarks: [] });
});

it("leaves a covering unit its cover's place, unless it has a fresh fix", () => {
  const centre = scenario(plan).run((context) => sendCover(context, "cover", { unit: "d-dlk", zone: "A" }));
  centre.sound().radio("d-dlk", 3, 1).wait({ minutes: 20 }).act("cover-arrival");
  expect(sent(centre)).toEqual(["a-tsf", "d-dlk"]);
  expect(sent(locate(centre, "d-dlk", 9))).toEqual(["a-tsf", "b-dlk"]);
  expect(sent(centre.wait({ minutes: 2 }))).toEqual(["a-tsf", "d-dlk"]);
});
