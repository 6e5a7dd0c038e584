import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT } from "../../../cli/build.ts";
import { loadPlan } from "../../../cli/plan/files.ts";
import { resolveLocation } from "../../../workers/dispatch/incidents/location.ts";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { propose } from "../../../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../../../workers/dispatch/proposal/situation.ts";
import { refusalOf, scenario } from "./scenario.ts";

const { plan } = await loadPlan(join(ROOT, "samples/cham"));
const index = new PlanIndex(plan);

it("meets every chain in every zone, beginning with the local brigade, with a reason for each unit", () => {
  const faults = new Set();
  for (const zone of plan.zones) {
    for (const keyword of plan.keywords) {
      const { shortfalls, units } = propose(index, keyword, zone, ALL_AT_HOME);
      for (const { text } of shortfalls) faults.add(`${keyword.name}: ${text}`);
      if (units[0]?.station !== zone.localStation) faults.add(`${zone.name}: no local vehicle`);
      for (const { id, reasons } of units) if (reasons.length === 0) faults.add(`${id}: no reason`);
    }
  }
  expect([plan.zones.length, plan.keywords.length, [...faults]]).toEqual([190, 67, []]);
});

it("asks for nothing more once a keyword's proposal is alarmed, and sounds a loop for every station", () => {
  for (const keyword of plan.keywords) {
    const centre = scenario(plan).dispatch(keyword.name, "Chameregg");
    expect(refusalOf(() => centre.alarm()).code, keyword.name).toBe("nothing-to-alarm");
    expect(new Set(centre.incident.jobs.map((job) => job.station))).toEqual(
      new Set(centre.incident.stations.map((each) => each.station)),
    );
  }
});

describe("locations", () => {
  it.each([
    [{ zone: "bad koetzting" }, "bad-koetzting", "Bad Kötzting"],
    [{ zone: "Cham", address: "Rachelstraße 6", object: "Schule" }, "cham", "Schule, Rachelstraße 6, Cham"],
    [{ address: "Rachelstraße 6, 93413 Cham" }, "cham", "Rachelstraße 6, 93413 Cham"],
    [{ address: "Dorfstraße 1, Chameregg, Cham" }, "chameregg", "Dorfstraße 1, Chameregg, Cham"],
    [{ address: "Am Hof, Roding" }, "roding", "Am Hof, Roding"],
    [{ address: "Arrach, Falkenstein" }, "arrach-falkenstein", "Arrach, Falkenstein"],
    [{ object: "Bahnhof Furth im Wald" }, "furth-im-wald", "Bahnhof Furth im Wald"],
    [{ lat: 49.2117, lon: 12.709 }, "chameregg", "49.21170 12.70900, Chameregg"],
  ])("finds %j", (input, zone, label) => {
    expect(resolveLocation(index, input)).toMatchObject({ zone, label });
  });

  it.each([
    [{ zone: "Arrach" }, "ambiguous-location"],
    [{ address: "Dorfplatz 2, Arrach" }, "ambiguous-location"],
    [{ zone: "Katzbach" }, "ambiguous-location"],
    [{ zone: "Roding", lat: 49.17, lon: 13.1 }, "ambiguous-location"],
    [{ zone: "Atlantis" }, "unknown-location"],
    [{ lat: 12.709, lon: 49.2117 }, "unknown-location"],
    [{ lat: 49.2 }, "unknown-location"],
    [{}, "unknown-location"],
  ])("refuses %j", (input, code) => {
    expect(refusalOf(() => resolveLocation(index, input)).code).toBe(code);
  });
});
