import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkPlan } from "../../../workers/plan/checking/check-plan.ts";
import { formatProblem } from "../../../workers/plan/problem.ts";
import { readPlan } from "./reading.ts";
import { tables } from "./tables.ts";

const linesOf = (given) => readPlan(given).problems.map(formatProblem);
const changed = (name, change) => tables().flatMap((table) => (table.name === name ? change(table) : table));

describe("a faultless plan", () => {
  const { plan, problems } = readPlan(tables());

  it("gives a vehicle its name, call sign and whole load", () => {
    expect(problems).toEqual([]);
    expect(plan.units[0]).toEqual({
      id: "aheim-sued-21-1",
      name: "Aheim (Süd) 21/1",
      callSign: "Florian Aheim 21/1",
      station: "aheim-sued",
      type: "tlf",
      radio: "fms",
      fmsId: "63120211",
      issi: "7000211",
      load: { loeschwasser: 2500, pressluftatmer: 6 },
      area: null,
    });
  });

  it("gives a brigade its zone", () => {
    expect(plan.stations[0]).toMatchObject({ position: { lat: 49.21, lon: 12.7 }, turnOutSeconds: 270 });
    expect(plan.zones[0]).toMatchObject({ name: "Aheim (Süd)", localStation: "aheim-sued", sequence: ["grossdorf"] });
  });

  it("gives an officer a station and a loop at the seat", () => {
    expect(plan.stations[2]).toMatchObject({ id: "kbm-sued", kind: "office", position: { lat: 49.25, lon: 12.65 } });
    expect(plan.loops.slice(2)).toEqual([
      { code: "29001", programme: "pager", station: "grossdorf", fromUnits: null, hours: "always" },
      { code: "23001", programme: "pager", station: "kbm-sued", fromUnits: 1, hours: "always" },
    ]);
  });

  it("reads Schlagwörter and measures", () => {
    expect(plan.keywords[0].phrases).toEqual(["Brand Wiese", "Brand Müll, klein"]);
    expect(plan.keywords[0].measures).toEqual([
      { text: "Anfrage DLK", when: "alarm", withinSeconds: 600 },
      { text: "Info EVU", when: "alarm", withinSeconds: null },
    ]);
  });
});

describe("one bad cell gives one error, at that cell", () => {
  it.each([
    ["Einstellungen", 4, "Wert", "Europa/Cham", "Zeitzone"],
    ["Einstellungen", 5, "Wert", "Regen", "Möglich sind: Cham"],
    ["Einstellungen", 7, "Einstellung", "Umwegfakor", "meinten Sie „Umwegfaktor“?"],
    ["Bereiche", 2, "Gehört zu", "Süd", "liegt in sich selbst"],
    ["Feuerwehren", 3, "Feuerwehr", "", "fehlt"],
    ["Feuerwehren", 3, "Breite", "4.925.000", "keine Zahl"],
    ["Feuerwehren", 3, "Breite", "492134", "das Komma entfernt?"],
    ["Feuerwehren", 3, "Breite", "12°39' O", "keine Zahl"],
    ["Feuerwehren", 3, "Breite", "49°61'", "keine Zahl"],
    ["Feuerwehren", 3, "Ausrückezeit (min)", "1:30", "Stunden oder Minuten"],
    ["Feuerwehren", 3, "Ausrückezeit (min)", "0:05", "Stunden oder Minuten"],
    ["Feuerwehren", 3, "Bereich", "#BEZUG!", "Fehlermeldung"],
    ["Feuerwehren", 3, "Bereichsfolge", "Aheim", "meinten Sie „Aheim (Süd)“?"],
    ["Geräte", 2, "Einheit", "Eimer", "Möglich sind"],
    ["Geräte", 2, "Gerät", "", "fehlt"],
    ["Typen", 5, "Art", "Chef", "Möglich sind"],
    ["Typen", 2, "Rang", "hoch", "keine Zahl"],
    ["Typen", 2, "Gilt als", "KBM", "anderer Art"],
    ["Typen", 3, "Normbeladung", "1 TSF", "kein Gerät"],
    ["Fahrzeuge", 3, "Feuerwehr", "Grosdorf", "meinten Sie „Großdorf“?"],
    ["Fahrzeuge", 3, "Typ", "TSFF", "meinten Sie „TSF“?"],
    ["Fahrzeuge", 4, "Typ", "P 25", "meinten Sie „P 250“?"],
    ["Fahrzeuge", 4, "Typ", "P", "meinten Sie „P 250“?"],
    ["Fahrzeuge", 3, "Kennzahl", "11. Jan", "Datum"],
    ["Fahrzeuge", 3, "Kennzahl", "Jan 44", "Datum"],
    ["Fahrzeuge", 3, "Kennzahl", "01.11.2025", "Datum"],
    ["Fahrzeuge", 3, "Kennzahl", "11/1/2025", "Datum"],
    ["Fahrzeuge", 3, "Kennzahl", "", "Funkrufnamen"],
    ["Fahrzeuge", 3, "FMS-Kennung", "6,31E+07", "gerundet"],
    ["Fahrzeuge", 3, "FMS-Kennung", "6D12A44", "acht Zeichen"],
    ["Fahrzeuge", 3, "FMS-Kennung", "", "FMS-Kennung oder eine ISSI"],
    ["Fahrzeuge", 3, "FMS-Kennung", "63120211", "hat schon „Aheim (Süd) 21/1“"],
    ["Fahrzeuge", 3, "ISSI", "07000211", "hat schon"],
    ["Fahrzeuge", 3, "Funk", "kein", "Ohne Funk"],
    ["Führung", 2, "Name", "Großdorf", "gibt es schon (Feuerwehren, Zeile 3)"],
    ["Führung", 2, "Typ", "TSF", "gehört in „Fahrzeuge“"],
    ["Führung", 2, "Schleife", "21002", "hat schon „Großdorf“"],
    ["Schleifen", 3, "Feuerwehr", "Grosdorf", "meinten Sie"],
    ["Schleifen", 4, "Schleife", "290011", "fünf Ziffern"],
    ["Dispogruppen", 2, "Mitglieder", "Großdorf 44/2", "meinten Sie „Großdorf 44/1“?"],
    ["Dispogruppen", 2, "Schleifen", "29002", "steht nicht in"],
    ["Stichwörter", 3, "Stichwort", "brand1", "gibt es schon (Stichwörter, Zeile 2)"],
    ["Stichwörter", 3, "Priorität", "1,5", "keine ganze Zahl"],
    ["Stichwörter", 3, "Einsatzmittelkette", "", "Die Kette fehlt"],
    ["Stichwörter", 3, "Einsatzmittelkette", "OF, 500 l Löschwaser", "meinten Sie „Löschwasser“?"],
    ["Stichwörter", 3, "Maßnahmen", "Anfrage THW (3)", "unbekannte Frist"],
    ["Stichwörter", 3, "Maßnahmen", "DLK (1) THW (2)", "mehrere Fristen"],
  ])("%s, row %i, %s: %s", (file, row, column, cell, cause) => {
    expect(readPlan(tables([file, row, column, cell]))).toEqual({
      plan: null,
      problems: [{ severity: "error", file, row, column, cause: expect.stringContaining(cause) }],
    });
  });
});

it("reports all problems at once, by table and row", () => {
  const given = tables(
    ["Stichwörter", 2, "Einsatzmittelkette", "OF, 4 PAA, Kran"],
    ["Feuerwehren", 2, "Länge", "Ost"],
    ["Schleifen", 3, "Ab Einsatzmitteln", "2"],
  );
  expect(linesOf(given)).toEqual([
    "Feuerwehren, Zeile 2, Spalte „Länge“: Fehler: „Ost“ ist keine Zahl von -180 bis 180.",
    "Feuerwehren, Zeile 3, Spalte „Feuerwehr“: Fehler: „Großdorf“ hat keine Schleife, die ab einem Einsatzmittel auslöst.",
    "Stichwörter, Zeile 2, Spalte „Einsatzmittelkette“: Fehler: „PAA“ ist weder ein Typ noch ein Gerät; meinten Sie „PA“?",
    "Stichwörter, Zeile 2, Spalte „Einsatzmittelkette“: Fehler: „Kran“ ist weder ein Typ noch ein Gerät.",
  ]);
});

describe("a fault of a whole table gives one error", () => {
  const required = tables().filter(({ name }) => name !== "Führung" && name !== "Dispogruppen");

  it.each(required.map(({ name }) => name))("%s is missing or empty", (name) => {
    expect(linesOf(changed(name, () => []))).toEqual([`${name}: Fehler: Die Tabelle fehlt.`]);
    expect(linesOf(changed(name, ({ rows }) => ({ name, rows: rows.slice(0, 1) })))).toEqual([
      `${name}: Fehler: Unter der Kopfzeile steht nichts.`,
    ]);
  });

  it("a table is misnamed or doubled", () => {
    expect(linesOf(changed("Typen", ({ rows }) => ({ name: "Typn", rows })))).toEqual([
      expect.stringContaining("meinten Sie „Typen“?"),
    ]);
    expect(linesOf(changed("Typen", (table) => [table, table]))).toEqual([expect.stringContaining("gibt es schon")]);
  });

  const headers = tables().flatMap(({ name, rows }) => rows[0].map((column) => [name, column]));
  it.each(headers)("%s has a typing error in the header %s", (file, column) => {
    expect(readPlan(tables([file, 1, column, `${column}x`])).problems).toMatchObject([
      { severity: "error", file, row: 1, cause: expect.stringContaining(`meinten Sie „${column}“?`) },
    ]);
  });
});

it("names a cell beyond the header", () => {
  const given = changed("Bereiche", ({ name, rows }) => ({ name, rows: [...rows, ["Nord", "Kreis", "West"]] }));
  expect(linesOf(given)).toEqual([expect.stringMatching(/^Bereiche, Zeile 4: .*„West“.*ohne Überschrift/)]);
});

it.each([
  ["Schleifen", 2, "Schleife", "1001", "als 01001 gelesen"],
  ["Feuerwehren", 2, "Breite", "12,7", "vertauscht"],
  ["Feuerwehren", 2, "Ausrückezeit (min)", "00:45:00", "als 45 Minuten"],
  ["Stichwörter", 2, "Einsatzmittelkette", "12 PA", "verlangt 12, der ganze Plan hat 6"],
])("warns and still gives the plan: %s, row %i, %s: %s", (file, row, column, cell, cause) => {
  const { plan, problems } = readPlan(tables([file, row, column, cell]));
  expect(plan).not.toBeNull();
  expect(problems).toEqual([{ severity: "warning", file, row, column, cause: expect.stringContaining(cause) }]);
});

it("restores a loop's leading zero wherever it stands", () => {
  const { plan } = readPlan(tables(["Schleifen", 4, "Schleife", "9001"], ["Dispogruppen", 2, "Schleifen", "9001"]));
  expect([plan.loops[2].code, plan.groups[0].loops]).toEqual(["09001", ["09001"]]);
});

it("takes map tiles only with their attribution", () => {
  const url = "https://tiles.example/{z}/{x}/{y}.png";
  const withRows = (...more) => changed("Einstellungen", ({ name, rows }) => ({ name, rows: [...rows, ...more] }));
  expect(linesOf(withRows(["Kartenkacheln", url]))).toEqual([expect.stringContaining("Kartennachweis")]);
  expect(readPlan(withRows(["Kartenkacheln", url], ["Kartennachweis", "© Amt"])).plan.tiles).toEqual({
    url,
    attribution: "© Amt",
  });
});

describe("limits", () => {
  const withVehicles = (count, cellsOf) =>
    changed("Fahrzeuge", ({ name, rows }) => ({
      name,
      rows: [...rows, ...Array.from({ length: count }, (_, at) => cellsOf(at))],
    }));

  it("allows 40 units at a station, and no more", () => {
    const vehicle = (at) => ["Großdorf", `50/${at + 1}`, "TSF", "Sprechfunk"];
    expect(linesOf(withVehicles(38, vehicle))).toEqual([]);
    expect(linesOf(withVehicles(39, vehicle))).toEqual([expect.stringContaining("mehr als 40 Einsatzmittel")]);
  });

  it("names the row with too many Schlagwörter", () => {
    const phrases = Array.from({ length: 201 }, (_, at) => `Brand ${at}`).join("|");
    expect(linesOf(tables(["Stichwörter", 3, "Schlagwörter", phrases]))).toEqual([
      "Stichwörter, Zeile 3: Fehler: Schlagwörter: Möglich sind höchstens 200 Einträge.",
    ]);
  });

  it("lists 200 problems and counts the rest", () => {
    const lines = linesOf(withVehicles(250, () => ["Nirgendwo", "44/1", "TSF", "Sprechfunk"]));
    expect(lines).toHaveLength(201);
    expect(lines.at(-1)).toMatch(/: 50\.$/);
  });
});

it("gives a consistent plan or an error, whatever lands in a cell", async () => {
  const places = tables().flatMap(({ name, rows }) =>
    rows.flatMap((_, at) => rows[0].map((column) => [name, at + 1, column])),
  );
  const cells = fc.oneof(fc.string(), fc.constantFrom(...tables().flatMap(({ rows }) => rows.flat()), "constructor"));
  const property = fc.property(fc.constantFrom(...places), cells, (place, cell) => {
    const { plan, problems } = readPlan(tables([...place, cell]));
    expect(plan === null).toBe(problems.some(({ severity }) => severity === "error"));
    if (plan !== null) expect(checkPlan(plan)).toEqual([]);
  });
  await fc.assert(property, { seed: 112, numRuns: 1500 });
});
