import { describe, expect, it } from "vitest";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { checkPlan } from "../../../workers/plan/checking/check-plan.ts";
import { formatProblem } from "../../../workers/plan/problem.ts";
import { readPlan, readPlanFiles } from "./reading.ts";
import { radioTables, workbookOf } from "./tables.ts";

const { plan, problems } = readPlan(radioTables());

it("reads channels, RICs and how long a position counts", () => {
  expect([problems, checkPlan(plan)]).toEqual([[], []]);
  expect(plan.areas.map(({ channel }) => channel)).toEqual(["462", undefined]);
  expect(plan.loops.filter(({ programme }) => programme === "text")).toEqual([
    { code: "0012345", programme: "text", station: "grossdorf", fromUnits: null, hours: "always" },
    { code: "2097151D", programme: "text", station: "aheim-sued", fromUnits: 2, hours: "always" },
    { code: "0123456", programme: "text", station: "kbm-sued", fromUnits: 1, hours: "always" },
  ]);
  expect(plan.groups[0].loops).toEqual(["0012345"]);
  expect(plan.profile).toEqual({ ...PROFILES.Cham, positionFreshSeconds: 120 });
});

it("lets no position count unless the plan says so", () => {
  expect(Object.values(PROFILES).filter((profile) => "positionFreshSeconds" in profile)).toEqual([]);
  expect(readPlan(radioTables(["Einstellungen", 8, "Wert", ""])).plan.profile).toEqual(PROFILES.Cham);
});

it.each([
  ["Schleifen", 5, "Schleife", "2097151 d"],
  ["Schleifen", 4, "Schleife", "'0012345"],
  ["Führung", 2, "RIC", '="0123456"'],
  ["Führung", 2, "RIC", "0.123.456"],
  ["Bereiche", 2, "Kanal", "462,00"],
  ["Einstellungen", 8, "Wert", "120 s"],
])("reads %s, row %i, %s: %s alike", (...edit) => {
  expect(readPlan(radioTables(edit))).toEqual({ plan, problems: [] });
});

it("restores the zeros that a workbook's numbers have lost, and says so", async () => {
  const read = await readPlanFiles([{ name: "Plan.xlsx", bytes: workbookOf(radioTables()) }]);
  expect(read.plan).toEqual(plan);
  expect(read.problems.map(({ severity, cause }) => [severity, cause])).toEqual([
    ["warning", "„123456“ hat keine sieben Ziffern und wird als 0123456 gelesen."],
    ["warning", "„12345“ hat keine sieben Ziffern und wird als 0012345 gelesen."],
    ["warning", "„12345“ hat keine sieben Ziffern und wird als 0012345 gelesen."],
  ]);
});

it("reads a group's mixed loops, and five digits as the five-tone loop where there is one", () => {
  const given = radioTables(
    ["Schleifen", 3, "Schleife", "12345"],
    ["Dispogruppen", 2, "Schleifen", "2097151d 12345,0123456"],
  );
  expect(readPlan(given).plan.groups[0].loops).toEqual(["2097151D", "12345", "0123456"]);
});

it("takes an officer with a RIC alone, but none without any loop", () => {
  const { loops } = readPlan(radioTables(["Führung", 2, "Schleife", ""])).plan;
  expect(loops.filter(({ station }) => station === "kbm-sued").map(({ code }) => code)).toEqual(["0123456"]);
  const without = readPlan(radioTables(["Führung", 2, "Schleife", ""], ["Führung", 2, "RIC", ""]));
  expect(without.problems.map(formatProblem)).toEqual([expect.stringMatching(/„Schleife“.*Die Angabe fehlt/)]);
});

describe("one error names the cause", () => {
  it.each([
    ["Schleifen", 5, "Schleife", "2097152", "größer als die höchste, 2097151"],
    ["Schleifen", 5, "Schleife", "1234567E", "keine RIC"],
    ["Schleifen", 5, "Schleife", "12345678", "keine RIC"],
    ["Schleifen", 5, "Schleife", "1,23E+06", "gerundet"],
    ["Schleifen", 5, "Art", "Pager", "Digitalmelder"],
    ["Schleifen", 2, "Schleife", "1234567", "fünf Ziffern"],
    ["Führung", 2, "RIC", "9999999A", "größer als die höchste"],
    ["Führung", 2, "RIC", "0012345", "hat schon „Großdorf“"],
    ["Dispogruppen", 2, "Schleifen", "0012345A", "steht nicht in"],
    ["Bereiche", 2, "Kanal", "4,62E+02", "als Text"],
    ["Einstellungen", 8, "Wert", "1.000", "keine Zahl von 10 bis 3600"],
  ])("%s, row %i, %s: %s", (file, row, column, cell, cause) => {
    expect(readPlan(radioTables([file, row, column, cell]))).toEqual({
      plan: null,
      problems: [{ severity: "error", file, row, column, cause: expect.stringContaining(cause) }],
    });
  });

  it.each([
    [{ code: "1234567", programme: "siren" }, "ist eine RIC"],
    [{ code: "12345", programme: "text" }, "braucht dafür eine RIC"],
    [{ code: "2097152A", programme: "text" }, "größer als die höchste"],
  ])("for a plan that comes as JSON with the loop %o", (change, cause) => {
    const loops = plan.loops.with(0, { ...plan.loops[0], ...change });
    expect(checkPlan({ ...plan, loops })).toEqual([expect.stringContaining(cause)]);
  });
});
