import { expect, it } from "vitest";
import { checkPlan } from "../../../workers/plan/checking/check-plan.ts";
import { readPlan } from "./reading.ts";
import { tables } from "./tables.ts";

it("accepts what the reader gives", () => {
  expect(checkPlan(readPlan(tables()).plan)).toEqual([]);
});

it.each([
  ["areas", 1, { parent: "x" }, "Bereich „Süd“: Bereich „x“ steht nicht im Plan."],
  ["areas", 0, { parent: "sued" }, "liegt in sich selbst"],
  ["stations", 0, { area: "x" }, "Bereich „x“"],
  ["zones", 0, { localStation: "x" }, "Dienststelle „x“"],
  ["zones", 0, { sequence: ["grossdorf", "grossdorf"] }, "zweimal"],
  ["zones", 0, { id: "grossdorf" }, "Die ID „grossdorf“ gibt es zweimal"],
  ["unitTypes", 0, { countsAs: ["x"] }, "Typ „x“"],
  ["units", 0, { station: "x" }, "Dienststelle „x“"],
  ["units", 0, { type: "x" }, "Typ „x“"],
  ["units", 0, { load: { x: 1 } }, "Gerät „x“"],
  ["units", 1, { fmsId: "63120211" }, "FMS-Kennung 63120211"],
  ["units", 1, { issi: "7000211" }, "ISSI 7000211"],
  ["loops", 1, { code: "21001" }, "Schleife 21001"],
  ["loops", 1, { fromUnits: null }, "„Großdorf“ hat keine Schleife"],
  ["groups", 0, { members: ["x"] }, "Einsatzmittel „x“"],
  ["groups", 0, { loops: ["99999"] }, "Schleife „99999“"],
  ["keywords", 1, { synonyms: ["b1"] }, "Den Namen „b1“ gibt es zweimal"],
  ["keywords", 0, { needs: [{ kind: "group", group: "x" }] }, "Dispogruppe „x“"],
  ["keywords", 0, { needs: [{ kind: "equipment", equipment: "x", amount: 1 }] }, "Gerät „x“"],
  ["keywords", 0, { needs: [{ kind: "vehicle", label: "X", count: 1, types: ["x"] }] }, "Typ „x“"],
])("refuses %s[%i] with %j", (list, index, change, cause) => {
  const { plan } = readPlan(tables());
  Object.assign(plan[list][index], change);
  expect(checkPlan(plan)).toEqual([expect.stringContaining(cause)]);
});

it("refuses an unknown time zone and a crowded station", () => {
  const { plan } = readPlan(tables());
  const trailers = Array.from({ length: 39 }, (_, at) => ({ ...plan.units[2], id: `t-${at}`, name: `T ${at}` }));
  expect(checkPlan({ ...plan, timeZone: "Europa/Cham", units: [...plan.units, ...trailers] })).toEqual([
    expect.stringContaining("Zeitzone"),
    "„Großdorf“ hat mehr als 40 Einsatzmittel.",
  ]);
});
