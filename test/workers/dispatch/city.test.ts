import { describe, expect, it } from "vitest";
import { completeMeasure, reportSituation } from "../../../workers/dispatch/incidents/situation-report.ts";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { chainFor } from "../../../workers/dispatch/proposal/chain.ts";
import { propose } from "../../../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../../../workers/dispatch/proposal/situation.ts";
import { stadtPlan } from "../../samples/stadt.ts";
import { scenario } from "./scenario.ts";

const plan = await stadtPlan();
const index = new PlanIndex(plan);
const MONDAY_NOON = "2026-06-01T10:00:00.000Z";
const MONDAY_EVENING = "2026-06-01T18:00:00.000Z";

function sent(centre) {
  const types = centre.incident.assignments.map(({ unit }) => index.typeOf(index.units.get(unit)).name);
  return Object.fromEntries([...Map.groupBy(types, (type) => type)].map(([type, all]) => [type, all.length]));
}
const stations = (centre) => centre.incident.stations.map(({ station }) => station);

it("meets every stage, for every phrase, zone, duty and state of the centre", () => {
  const faults = new Set();
  const moments = [MONDAY_NOON, MONDAY_EVENING, "2026-06-06T12:00:00.000Z", "2026-06-07T01:00:00.000Z"];
  for (const keyword of plan.keywords) {
    for (const phrase of [null, ...keyword.phrases]) {
      for (const zone of plan.zones) {
        for (const [now, exceptional] of [...moments.map((each) => [each, false]), [MONDAY_EVENING, true]]) {
          const chain = chainFor(plan, keyword, { phrase, zone: zone.id, now, exceptional });
          const { shortfalls, units } = propose(index, chain, zone, ALL_AT_HOME);
          for (const { text } of shortfalls) faults.add(`${keyword.name}, ${phrase}: ${text}`);
          if (units[0]?.station !== zone.localStation) faults.add(`${keyword.name}, ${zone.name}: no local vehicle`);
        }
      }
    }
  }
  expect([plan.keywords.map(({ name }) => name), [...faults]]).toEqual([
    ["B 0", "B 1", "B 2", "B 3", "B 4", "B 5"],
    [],
  ]);
});

it("lets a phrase add and remove units", () => {
  expect(sent(scenario(plan).dispatch("B 1", "Altstadt"))).toEqual({ "ELW C": 1, HLF: 2, DLK: 1, RTW: 1 });
  const motorway = index.keyword("B 1").phrases.find((phrase) => phrase.includes("Autobahn"));
  expect(sent(scenario(plan).dispatch("B 1", "Altstadt", { phrase: motorway }))).toEqual({
    "ELW C": 1,
    HLF: 2,
    "TLF 4000": 1,
    RTW: 1,
  });
});

it("adds volunteers by area and by duty roster", () => {
  expect(stations(scenario(plan, MONDAY_NOON).dispatch("B 0", "Erlenkamp"))).toContain("le-11");
  expect(stations(scenario(plan, MONDAY_NOON).dispatch("B 0", "Westertor"))).not.toContain("le-13");
  expect(stations(scenario(plan, MONDAY_EVENING).dispatch("B 0", "Westertor"))).toContain("le-13");
});

it("reduces the chains in the Ausnahmezustand, and says so", () => {
  const centre = scenario(plan).run(() => [{ type: "ExceptionalChanged", active: true }]);
  expect(sent(centre.dispatch("B 1", "Erlenkamp"))).toEqual({ "ELW C": 1, HLF: 1, DLK: 1, RTW: 1 });
  expect(
    chainFor(plan, index.keyword("B 1"), { phrase: null, zone: "altstadt", now: MONDAY_NOON, exceptional: true })
      .remark,
  ).toMatch(/^Ausnahmezustand: /);
});

describe("measures", () => {
  const due = (centre) =>
    centre
      .dueTasks()
      .flatMap(({ kind, text }) => (kind === "measure" ? [text] : []))
      .sort();
  const ofClass = (centre, when, withinSeconds = null) =>
    centre.incident.measures
      .flatMap((each) => (each.when === when && each.withinSeconds === withinSeconds ? [each.text] : []))
      .sort();

  it("fall due at the alarm, once the report is confirmed, or after 30 minutes; optional ones never", () => {
    const centre = scenario(plan).dispatch("B 3", "Altstadt");
    const [atAlarm, confirmed, late, optional] = [["alarm"], ["confirmed"], ["alarm", 1800], ["optional"]].map((each) =>
      ofClass(centre, ...each),
    );
    expect([atAlarm, confirmed, late, optional].map((texts) => texts.length > 0)).toEqual([true, true, true, true]);
    expect(due(centre)).toEqual(atAlarm);
    centre.run((context) =>
      reportSituation(context, centre.current, { kind: "explored", situation: "Feuer", confirmsCall: true }),
    );
    expect(due(centre)).toEqual([...atAlarm, ...confirmed].sort());
    centre.run((context) => completeMeasure(context, centre.current, atAlarm[0]));
    expect(due(centre.wait({ minutes: 30 }))).toEqual([...atAlarm.slice(1), ...confirmed, ...late].sort());
  });
});
