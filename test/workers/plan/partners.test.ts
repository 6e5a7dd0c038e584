import { expect, it } from "vitest";
import { checkPlan } from "../../../workers/plan/checking/check-plan.ts";
import { readPlan } from "./reading.ts";
import { partnerTables } from "./tables.ts";

it("reads a district's KEZ, how neighbours are reached, and what they may draw on", () => {
  const { plan, problems } = readPlan(partnerTables());
  expect([problems, checkPlan(plan)]).toEqual([[], []]);
  expect(plan.areas.map(({ kez }) => kez)).toEqual(["kez-muster", undefined]);
  expect(plan.neighbours.map(({ centre, oid, shares }) => ({ centre, oid, shares }))).toEqual([
    { centre: "nord", shares: { areas: ["sued"], stations: ["grossdorf"] } },
    { oid: "1.2.3.4" },
    {},
  ]);
});

it.each([
  ["Bereiche", 2, "KEZ", "KEZ Musster", "meinten Sie „KEZ Muster“?"],
  ["Bereiche", 2, "KEZ", "KBM Süd", "keine Stelle"],
  ["Bereiche", 3, "KEZ", "KEZ Muster", "kein Kreis"],
  ["Nachbarn", 2, "Leitfeuer-Kennung", "nord/kreis", "keine Kennung"],
  ["Nachbarn", 2, "UCRI-OID", "1.2.5", "nicht beides"],
  ["Nachbarn", 2, "Gleiche Leitstelle", "ja", "nicht die gleiche"],
  ["Nachbarn", 2, "Freigabe", "Grosdorf", "meinten Sie „Großdorf“?"],
  ["Nachbarn", 3, "UCRI-OID", "01.02.2003", "das Datum „01.02.2003“"],
  ["Nachbarn", 4, "UCRI-OID", "1.2.3.4", "hat schon „Ostkreis“"],
  ["Nachbarn", 4, "Leitfeuer-Kennung", "nord", "hat schon „Nordkreis“"],
  ["Nachbarn", 4, "Freigabe", "Kreis", "braucht für eine Freigabe"],
])("gives one error for %s, row %i, %s: %s", (file, row, column, cell, cause) => {
  expect(readPlan(partnerTables([file, row, column, cell]))).toEqual({
    plan: null,
    problems: [{ severity: "error", file, row, column, cause: expect.stringContaining(cause) }],
  });
});

it("does not guess whether an area or the brigade of its name is shared", () => {
  const given = partnerTables();
  given.find(({ name }) => name === "Bereiche").rows.push(["Großdorf", "Kreis", ""]);
  expect(readPlan(given).problems).toMatchObject([
    { column: "Freigabe", cause: expect.stringContaining("ein Bereich und eine Feuerwehr") },
  ]);
});

it.each([
  ["areas", 0, { kez: "x" }, "Einsatzmittel „x“ steht nicht im Plan"],
  ["areas", 0, { kez: "kbm-sued" }, "keine Stelle"],
  ["neighbours", 0, { shares: { areas: ["x"], stations: [] } }, "Bereich „x“ steht nicht im Plan"],
  ["neighbours", 0, { shares: { areas: [], stations: ["x"] } }, "Dienststelle „x“ steht nicht im Plan"],
  ["neighbours", 2, { centre: "nord" }, "hat schon „Nordkreis“"],
  ["loops", 4, { fromUnits: null }, "„KEZ Muster“ hat keine Schleife"],
])("checks %s[%i] with %j in a plan that no spreadsheet gave", (list, at, change, cause) => {
  const { plan } = readPlan(partnerTables());
  Object.assign(plan[list][at], change);
  expect(checkPlan(plan)).toEqual([expect.stringContaining(cause)]);
});
