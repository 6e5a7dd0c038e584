import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkPlan } from "../../../workers/plan/checking/check-plan.ts";
import { formatProblem } from "../../../workers/plan/problem.ts";
import { readPlan, readPlanFiles } from "./reading.ts";
import { procedureTables, tables, workbookOf } from "./tables.ts";

const planOf = (...edits) => readPlan(procedureTables(...edits)).plan;
const linesOf = (...edits) => readPlan(procedureTables(...edits)).problems.map(formatProblem);

it("has defaults for all that a plan leaves out", () => {
  const { plan } = readPlan(tables());
  expect(plan).toMatchObject({
    day: { from: "06:00", until: "22:00" },
    leadership: [],
    neighbours: [],
    duties: [],
    rules: [],
  });
  expect(plan.unitTypes[0].crew).toBeNull();
});

describe("a plan that uses everything", () => {
  const { plan, problems } = readPlan(procedureTables());

  it("is faultless, and the same from a workbook", async () => {
    expect([problems, checkPlan(plan)]).toEqual([[], []]);
    expect(await readPlanFiles([{ name: "Plan.xlsx", bytes: workbookOf(procedureTables()) }])).toEqual({
      plan,
      problems,
    });
  });

  it("has its settings, crews, loop hours and neighbours", () => {
    expect(plan).toMatchObject({ day: { from: "07:00", until: "18:30" }, leadership: ["kbm"] });
    expect(plan.unitTypes.map(({ crew }) => crew)).toEqual(["staffel", "special", null, null]);
    expect(plan.loops.map(({ hours }) => hours)).toEqual(["day", "always", "always", "night", "always"]);
    expect(plan.neighbours).toEqual([
      { id: "nordkreis", name: "Nordkreis", channel: "464", sameCentre: false },
      { id: "ostkreis", name: "Ostkreis", channel: "463 G/U", sameCentre: true },
    ]);
  });

  it("gives a brigade further zones, with or without its own", () => {
    expect(plan.zones).toMatchObject([
      { id: "aheim-sued", localStation: "aheim-sued" },
      { id: "oberdorf", localStation: "grossdorf", municipality: "Aheim", area: "sued", sequence: ["aheim-sued"] },
      {
        id: "see",
        localStation: "aheim-sued",
        municipality: "Bheim",
        area: "kreis",
        position: { lat: 49.2, lon: 12.8 },
      },
    ]);
  });

  it("has a duty for each row of the roster", () => {
    expect(plan.duties).toEqual([
      { id: "uebung-1", name: "Übung", weekdays: [1, 3], hours: { from: "19:00", until: "22:00" } },
      { id: "uebung-2", name: "Übung", weekdays: [6], hours: { from: "20:00", until: "06:00" } },
    ]);
  });

  it("has a rule that changes a chain and one that replaces it", () => {
    expect(plan.rules).toMatchObject([
      {
        keywords: ["b-2"],
        phrases: ["Brand PKW"],
        zones: ["oberdorf", "aheim-sued"],
        duties: ["uebung-1", "uebung-2"],
        exceptional: false,
        change: "ohne TSF, + TLF",
        replaces: false,
        removes: [{ types: ["tsf"], count: null }],
        adds: [{ kind: "vehicle", label: "TLF", count: 1, types: ["tlf"] }],
        measures: [
          { text: "Polizei", when: "alarm", withinSeconds: 1800 },
          { text: "Presse", when: "confirmed", withinSeconds: 600 },
          { text: "Stadtwerke (Gas)", when: "optional", withinSeconds: null },
        ],
        traits: ["fire", "commander-suffices"],
      },
      {
        keywords: [],
        phrases: [],
        zones: [],
        duties: [],
        exceptional: true,
        replaces: true,
        adds: [{ kind: "local" }, { label: "TSF" }],
      },
    ]);
  });
});

it.each([
  ["ohne 1 TSF", [1], []],
  ["OHNE TSF, TLF", [null, null], []],
  ["ohne TSF +TLF", [null], ["vehicle"]],
  ["'+ TLF, 4 PA, Dispogruppe Pulver", [], ["vehicle", "equipment", "group"]],
  ["mit KBM | ohne 2x TSF", [2], ["officer"]],
  ["ohne TSF, zzgl. 1 TSF", [null], ["vehicle"]],
])("reads the change %s", (cell, counts, kinds) => {
  const [{ removes, adds }] = planOf(["Regeln", 2, "Änderung", cell]).rules;
  expect([removes.map(({ count }) => count), adds.map(({ kind }) => kind)]).toEqual([counts, kinds]);
});

it("labels alternatives alike in whatever order they are written", () => {
  const addsOf = (cell) => planOf(["Regeln", 2, "Änderung", cell]).rules[0].adds;
  expect(addsOf("+ tlf oder tsf")).toEqual(addsOf("+ TSF od. TLF"));
});

it.each([
  ["Uhrzeit", "7 – 19 Uhr", { hours: { from: "07:00", until: "19:00" } }],
  ["Uhrzeit", "18.30 Uhr bis 24:00", { hours: { from: "18:30", until: "00:00" } }],
  ["Wochentage", "Fr–Mo", { weekdays: [1, 5, 6, 7] }],
  ["Wochentage", "Dienstag bis Do., sonntags", { weekdays: [2, 3, 4, 7] }],
  ["Wochentage", "täglich", { weekdays: [1, 2, 3, 4, 5, 6, 7] }],
])("reads the roster's %s %s", (column, cell, expected) => {
  expect(planOf(["Dienstplan", 2, column, cell]).duties[0]).toMatchObject(expected);
});

it.each([
  ["Presse (2)", [1200]],
  ["Presse (2 min)", [120]],
  ["Presse (nach 45 Minuten)", [2700]],
  ["Presse (5 Min.)", [300]],
  ["Presse (5 min), Amt (1), Lage (Halle 3)", [300, 600, null]],
])("reads the deadlines of %s", (cell, seconds) => {
  const { measures } = planOf(["Stichwörter", 2, "Maßnahmen", cell]).keywords[0];
  expect(measures.map(({ withinSeconds }) => withinSeconds)).toEqual(seconds);
});

it.each([
  ["Einstellungen", 8, "Wert", "06:00", "keine Zeitspanne"],
  ["Einstellungen", 8, "Wert", "6-6", "keine Nacht"],
  ["Einstellungen", 9, "Wert", "KBM, TSF", "keine Führungskraft"],
  ["Einstellungen", 9, "Wert", "KBN", "meinten Sie „KBM“?"],
  ["Typen", 2, "Besatzung", "1/5", "Möglich sind: Gruppe, Staffel"],
  ["Typen", 4, "Besatzung", "Staffel", "Nur Fahrzeuge"],
  ["Typen", 5, "Art", "Chef", "Möglich sind"],
  ["Schleifen", 2, "Tageszeit", "abends", "Möglich sind: immer, Tag, Nacht"],
  ["Feuerwehren", 3, "Eigener Schutzbereich", "vielleicht", "Möglich sind"],
  ["Feuerwehren", 3, "Bereichsfolge", "Aheim (Süd)", "gehört die Bereichsfolge in „Schutzbereiche“"],
  ["Schutzbereiche", 2, "Schutzbereich", "", "fehlt"],
  ["Schutzbereiche", 3, "Schutzbereich", "Aheim Süd", "gibt es schon (Feuerwehren, Zeile 2)"],
  ["Schutzbereiche", 2, "Feuerwehr", "Grosdorf", "meinten Sie „Großdorf“?"],
  ["Nachbarn", 3, "Nachbar", "nordkreis", "gibt es schon"],
  ["Nachbarn", 2, "Kanal", "", "fehlt"],
  ["Dienstplan", 2, "Dienst", "", "fehlt"],
  ["Dienstplan", 2, "Wochentage", "", "fehlt"],
  ["Dienstplan", 2, "Wochentage", "Mo, Feiertag", "„Feiertag“ ist kein Tag"],
  ["Dienstplan", 2, "Wochentage", "Mo-Mi-Fr", "kein Tag"],
  ["Dienstplan", 2, "Uhrzeit", "19:00-24:30", "keine Zeitspanne"],
  ["Dienstplan", 2, "Uhrzeit", "Jun 22", "das Datum „Jun 22“"],
  ["Stichwörter", 3, "Stichwort", "", "fehlt"],
  ["Regeln", 2, "Stichwörter", "B 7", "steht nicht in „Stichwörter“"],
  ["Regeln", 2, "Schlagwörter", "Brand LKW", "meinten Sie „Brand PKW“?"],
  ["Regeln", 2, "Schlagwörter", "Brand Wiese", "unter keinem Stichwort dieser Regel"],
  ["Regeln", 3, "Schlagwörter", "Brand Wiese, Brand PKW", "Trennen Sie Schlagwörter mit „|“"],
  ["Regeln", 2, "Schutzbereiche", "Großdorf", "steht nicht in"],
  ["Regeln", 2, "Dienste", "Übunk", "meinten Sie „Übung“?"],
  ["Regeln", 2, "Ausnahmezustand", "egal", "Möglich sind"],
  ["Regeln", 2, "Änderung", "TLF", "muss mit „ohne“"],
  ["Regeln", 2, "Änderung", "+ TLF, - TSF", "„- TSF“ muss mit „ohne“"],
  ["Regeln", 2, "Änderung", "ohne", "fehlt, was gemeint ist"],
  ["Regeln", 2, "Änderung", "ohne 4 PA", "gilt nur für Typen"],
  ["Regeln", 2, "Änderung", "+ TLF + TLF", "zweimal"],
  ["Regeln", 2, "Änderung", "+ TLFF", "meinten Sie „TLF“?"],
  ["Regeln", 2, "Änderung", "+ TLF ".repeat(61), "mehr als 60 Glieder"],
  ["Regeln", 2, "Änderung", "#NAME?", "Fehlermeldung"],
  ["Regeln", 3, "Änderung", "+ TLF", "nicht beides"],
  ["Regeln", 3, "Einsatzmittelkette", "+ TLF", "gehört unter „Änderung“"],
  ["Regeln", 2, "Merkmale", "Feuer", "Möglich sind: Brand"],
  ["Regeln", 2, "Maßnahmen", "Presse (0 min)", "unbekannte Frist"],
  ["Regeln", 2, "Maßnahmen nach Bestätigung", "Presse (1,5 min)", "unbekannte Frist"],
  ["Regeln", 2, "Optionale Maßnahmen", "Presse (2 Std.)", "unbekannte Frist"],
])("gives one error for %s, row %i, %s: %s", (file, row, column, cell, cause) => {
  expect(readPlan(procedureTables([file, row, column, cell]))).toEqual({
    plan: null,
    problems: [{ severity: "error", file, row, column, cause: expect.stringContaining(cause) }],
  });
});

it.each([
  [["Schleifen", 5, "Tageszeit", "Tag"], /^Feuerwehren, Zeile 2, .*hat nachts keine Schleife/],
  [["Schleifen", 2, "Ab Einsatzmitteln", "2"], /^Feuerwehren, Zeile 2, .*hat tagsüber keine Schleife/],
  [["Regeln", 3, "Einsatzmittelkette", ""], /^Regeln, Zeile 3, .*Fehler: Die Regel bewirkt nichts/],
  [["Regeln", 1, "Schutzbereiche", "Ortsteil"], /^Regeln, Zeile 1, .*Fehler: Die Spalte ist unbekannt/],
  [["Regeln", 2, "Änderung", "ohne P 250"], /Warnung: „P 250“ steht in keiner Kette dieser Regel/],
  [["Regeln", 2, "Änderung", "+ 2 TLF"], /^Regeln, Zeile 2, .*Warnung: .*verlangt 2, der ganze Plan hat 1/],
  [["Schutzbereiche", 2, "Breite", "12,6"], /^Schutzbereiche, Zeile 2, .*Warnung: .*vertauscht/],
])("reports what follows from %j", (edit, line) => {
  expect(linesOf(edit)).toEqual([expect.stringMatching(line)]);
});

it("refuses a plan without any zone", () => {
  const given = procedureTables(
    ["Feuerwehren", 2, "Eigener Schutzbereich", "nein"],
    ["Feuerwehren", 2, "Bereichsfolge", ""],
  );
  const { problems } = readPlan(given.filter(({ name }) => name !== "Schutzbereiche" && name !== "Regeln"));
  expect(problems).toMatchObject([{ file: "Feuerwehren", cause: "Der Plan hat keinen einzigen Schutzbereich." }]);
});

it("names the rule whose duties have more than 50 rows", () => {
  const given = procedureTables();
  given.find(({ name }) => name === "Dienstplan").rows.push(...Array(49).fill(["Übung", "Mo", "1-2"]));
  expect(readPlan(given).problems.map(formatProblem)).toEqual([
    "Regeln, Zeile 2: Fehler: Dienste: Möglich sind höchstens 50 Einträge.",
  ]);
});

it.each([
  ["rules", 0, { keywords: ["b-2", "x"] }, "Regel 1: Stichwort „x“"],
  ["rules", 0, { phrases: ["Brand Wiese"] }, "unter keinem Stichwort"],
  ["rules", 0, { zones: ["x"] }, "Schutzbereich „x“"],
  ["rules", 0, { duties: ["x"] }, "Dienst „x“"],
  ["rules", 0, { removes: [{ types: ["x"], count: null }] }, "Typ „x“"],
  ["rules", 1, { adds: [{ kind: "group", group: "x" }] }, "Regel 2: Dispogruppe „x“"],
  ["duties", 2, { id: "uebung-1", name: "Wache" }, "Die ID „uebung-1“ gibt es zweimal"],
  ["neighbours", 1, { name: "Nordkreis" }, "Den Namen „Nordkreis“ gibt es zweimal"],
  ["loops", 3, { hours: "day" }, "nachts keine Schleife"],
])("checks %s[%i] with %j", (list, index, change, cause) => {
  const plan = planOf();
  plan[list][index] = { ...plan[list][index], ...change };
  expect(checkPlan(plan)).toEqual([expect.stringContaining(cause)]);
});

it.each([
  [{ leadership: ["x"] }, "Führungsreihenfolge: Typ „x“"],
  [{ leadership: ["tsf"] }, "keine Führungskraft"],
  [{ leadership: ["kbm", "kbm"] }, "zweimal"],
  [{ day: { from: "06:00", until: "06:00" } }, "keine Nacht"],
])("checks %j", (change, cause) => {
  expect(checkPlan({ ...planOf(), ...change })).toEqual([expect.stringContaining(cause)]);
});

it("gives a consistent plan or an error, whatever lands in a cell", async () => {
  const all = procedureTables();
  const places = all.flatMap(({ name, rows }) =>
    rows.flatMap((_, at) => rows[0].map((column) => [name, at + 1, column])),
  );
  const cells = fc.oneof(fc.string(), fc.constantFrom(...all.flatMap(({ rows }) => rows.flat()), "constructor"));
  const property = fc.property(fc.constantFrom(...places), cells, (place, cell) => {
    const { plan, problems } = readPlan(procedureTables([...place, cell]));
    expect(plan === null).toBe(problems.some(({ severity }) => severity === "error"));
    if (plan !== null) expect(checkPlan(plan)).toEqual([]);
  });
  await fc.assert(property, { seed: 112, numRuns: 1500 });
});
