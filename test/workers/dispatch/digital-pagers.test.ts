import { expect, it } from "vitest";
import { loopsFor } from "../../../workers/dispatch/alarm/loops.ts";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { samplePlan } from "../../samples/sample.ts";
import { smallPlan } from "./small-plan.ts";

const NOON = "2026-06-01T10:00:00.000Z";
const MIDNIGHT = "2026-06-01T22:00:00.000Z";
const TRANSMITTER = { name: "DAG", abilities: ["pager-text"], connected: true };

const loop = (code, programme, fromUnits, hours = "always") => ({ code, programme, station: "a", fromUnits, hours });
const base = smallPlan({
  stations: { A: ["lf", "tsf", "mzf"] },
  groups: [{ id: "messen", members: ["a-mzf"], loops: ["29000", "1229000B"] }],
});
const TONES = [loop("20000", "pager", 1), loop("21000", "siren", 2), loop("29000", "pager", null)];
const TEXTS = [loop("1220000A", "text", 1), loop("1220000C", "text", 2), loop("1229000B", "text", null)];

function contextOf(plan, devices, now) {
  return { state: { centre: { agent: { devices } } }, index: new PlanIndex(plan), now };
}

function sounded(units, devices, loops = [...TONES, ...TEXTS], now = NOON) {
  const context = contextOf({ ...base, loops }, devices, now);
  const alarmed = units.map((id) => context.index.units.get(id));
  return loopsFor(context, "a", alarmed, base.groups).map(({ code }) => code);
}

it.each([
  [[], ["20000"], ["1220000A"]],
  [["a-lf"], ["20000"], ["1220000A"]],
  [
    ["a-lf", "a-tsf"],
    ["20000", "21000"],
    ["1220000A", "1220000C"],
  ],
  [["a-mzf"], ["29000"], ["1229000B"]],
])("calls digital pagers for %j in addition, where a transmitter serves the station", (units, tones, texts) => {
  expect(sounded(units, [])).toEqual(tones);
  expect(sounded(units, [{ ...TRANSMITTER, districts: ["Anderswo"] }])).toEqual(tones);
  expect(sounded(units, [{ ...TRANSMITTER, districts: ["Landkreis"] }])).toEqual([...tones, ...texts]);
  expect(sounded(units, [{ ...TRANSMITTER, connected: false }])).toEqual([...tones, ...texts]);
});

it("calls them without a transmitter while the brigade has no five-tone loop, a group's aside", () => {
  const loops = [loop("21000", "siren", 1, "night"), loop("29000", "pager", null), loop("1220000A", "text", 1)];
  expect(sounded(["a-lf"], [], loops)).toEqual(["1220000A"]);
  expect(sounded(["a-lf"], [], loops, MIDNIGHT)).toEqual(["21000"]);
});

it("sounds the siren for one vehicle only where no transmitter can call the pagers", () => {
  const loops = [loop("21000", "siren", 3), loop("1220000A", "text", 1)];
  expect(sounded(["a-lf"], [TRANSMITTER], loops)).toEqual(["1220000A"]);
  expect(sounded(["a-lf"], [], loops)).toEqual(["21000"]);
});

it.each(["cham", "stadt"])("adds a RIC to each pager loop of %s, and changes no five-tone call", async (sample) => {
  const plan = await samplePlan(sample);
  const analogue = { ...plan, loops: plan.loops.filter(({ programme }) => programme !== "text") };
  for (const now of [NOON, MIDNIGHT]) {
    const contexts = [contextOf(analogue, [], now), contextOf(plan, [], now), contextOf(plan, [TRANSMITTER], now)];
    for (const { id } of plan.stations) {
      const own = contexts[0].index.unitsAt(id);
      for (const units of [[], own, ...own.map((unit) => [unit])]) {
        const [before, without, both] = contexts.map((context) => loopsFor(context, id, units, plan.groups));
        const pagers = before.filter(({ programme }) => programme === "pager").map(({ code }) => code);
        const rics = both.filter(({ programme }) => programme === "text");
        expect([without, both.filter((each) => !rics.includes(each))]).toEqual([before, before]);
        expect(rics.map(({ code }) => code.slice(2, 7))).toEqual(pagers);
      }
    }
  }
});
