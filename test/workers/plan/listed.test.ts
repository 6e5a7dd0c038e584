import { describe, expect, it } from "vitest";
import { zoneAt } from "../../../workers/dispatch/geography.ts";
import { checkPlan } from "../../../workers/plan/checking/check-plan.ts";
import { csvFiles, textFile } from "../workshop/planners.ts";
import { readPlanFiles } from "./reading.ts";
import { tables } from "./tables.ts";

const read = (...files) => readPlanFiles([...csvFiles(tables()), ...files]);
const objects = (...rows) =>
  textFile("Objekte.csv", "Objekt;Schutzbereich;BMA-Nummer;Für Stichwörter;Einsatzmittelkette", ...rows);
const roads = (...rows) => textFile("Straßenabschnitte.csv", "Straße;Von km;Bis km;Schutzbereich;Richtung", ...rows);
const catalogue = (...rows) => textFile("Katalog.csv", "Code;Stichwort;Schlagwort", ...rows);

it.each([
  [objects("Werk;Großdorf;47;;", "Heim;Großdorf;47;;"), "error", 3, "BMA-Nummer"],
  [objects("Werk;Großdorf;;B 1;5x TLF"), "warning", 2, "Einsatzmittelkette"],
  [objects("Werk;Großdorf;;;OF"), "error", 2, "Für Stichwörter"],
  [
    roads("B 20;0;9;Großdorf;", "B 20;9;12;Großdorf;", "B20;8,5;9;Großdorf;", "B 20;0;9;Großdorf;Nord"),
    "warning",
    4,
    "Von km",
  ],
  [catalogue("B1010;B 1;Geruch", "b 1010;B 2;PKW"), "error", 3, "Code"],
])("finds the one fault of file %#", async (file, severity, row, column) => {
  expect((await read(file)).problems).toMatchObject([{ file: file.name, severity, row, column }]);
});

it("finds dangling references of objects, roads and codes in a plan sent as JSON", async () => {
  const { plan } = await read(objects("Werk;Großdorf;;;"), roads("B 20;0;9;Großdorf;"), catalogue("B1010;B 1;Geruch"));
  expect(checkPlan(plan)).toEqual([]);
  [plan.objects[0].zone, plan.roads[0].zone, plan.catalogue[0].keyword] = ["x", "y", "z"];
  plan.zones[0].travelSeconds = { w: 60 };
  expect(checkPlan(plan).map((error) => /„(\w)“ steht nicht/.exec(error)?.[1])).toEqual(["w", "x", "y", "z"]);
});

describe("GeoJSON", () => {
  const square = (lon, lat, side) => [
    [lon, lat],
    [lon + side, lat],
    [lon + side, lat + side],
    [lon, lat + side],
    [lon, lat],
  ];
  const file = (name, coordinates) =>
    textFile(
      "Grenzen.geojson",
      JSON.stringify({
        type: "FeatureCollection",
        features: [{ type: "Feature", properties: { name }, geometry: { type: "Polygon", coordinates } }],
      }),
    );

  it("gives a zone its outline, which goes before the nearest centre except in its hole", async () => {
    const { plan, problems } = await read(file("Grossdorf", [square(12.6, 49.15, 0.2), square(12.69, 49.2, 0.02)]));
    expect(problems).toEqual([]);
    const zonesAt = (...points) => points.map(([lat, lon]) => zoneAt(plan, { lat, lon }).name);
    expect(zonesAt([49.19, 12.72], [49.21, 12.7])).toEqual(["Großdorf", "Aheim (Süd)"]);
  });

  it.each([
    ["an unknown zone", file("Großdor", [square(12.6, 49.15, 0.2)]), "meinten Sie „Großdorf“"],
    ["swapped axes", file("Großdorf", [square(49.15, 12.6, 0.2)]), "vertauscht"],
    ["a file that is cut off", textFile("Grenzen.geojson", '{"type":"FeatureCollection","features":['), "JSON"],
  ])("names %s", async (_, given, cause) => {
    expect(await read(given)).toMatchObject({ plan: null, problems: [{ cause: expect.stringContaining(cause) }] });
  });
});
