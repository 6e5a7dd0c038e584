import type { Area, Station, Zone } from "../../schema/plan.ts";
import { Directory, type Origins, readName } from "./directory.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

export type Places = { areas: Directory<Area>; brigades: Directory<Station>; zones: Zone[] };

/** Over 200 km: more than any centre's territory, and less than swapped or mistyped coordinates give. */
const FAR_DEGREES = 3;

export function readPlaces(areaSheet: Sheet, brigadeSheet: Sheet, origins: Origins): Places {
  const areas = readAreas(areaSheet, origins);
  const brigades = new Directory<Station>([brigadeSheet], origins);
  const read = brigadeSheet.rows.map((row) => ({ row, station: readBrigade(row, areas) }));
  for (const { row, station } of read) brigades.define(row, "Feuerwehr", station);
  warnOfOutliers(read.filter(({ row }) => !row.isRefused("Breite") && !row.isRefused("Länge")));
  const zones = read.map(({ row, station }) => {
    const zone = zoneOf(station, brigades.several(row, "Bereichsfolge"));
    origins.set(zone, row);
    return zone;
  });
  return { areas, brigades, zones };
}

function readAreas(sheet: Sheet, origins: Origins): Directory<Area> {
  const areas = new Directory<Area>([sheet], origins);
  const read = sheet.rows.map((row): { row: Row; area: Area } => ({
    row,
    area: { ...readName(row, "Bereich"), parent: null },
  }));
  for (const { row, area } of read) areas.define(row, "Bereich", area);
  for (const { row, area } of read) {
    if (row.optional("Gehört zu") !== null) area.parent = areas.one(row, "Gehört zu")?.id ?? null;
  }
  return areas;
}

function readBrigade(row: Row, areas: Directory<Area>): Station {
  return {
    ...readName(row, "Feuerwehr"),
    kind: "brigade",
    municipality: row.required("Gemeinde"),
    area: areas.one(row, "Bereich")?.id ?? "",
    position: {
      lat: row.decimal("Breite", { min: -90, max: 90, unit: "°" }),
      lon: row.decimal("Länge", { min: -180, max: 180, unit: "°" }),
    },
    turnOutSeconds: readTurnOutSeconds(row),
  };
}

export function readTurnOutSeconds(row: Row): number {
  return Math.round(row.decimal("Ausrückezeit (min)", { min: 0, max: 120, unit: "min" }) * 60);
}

/** The local brigade comes first anyway, so a planner may list it in its own Bereichsfolge or not. */
function zoneOf({ id, name, municipality, area, position }: Station, sequence: Station[]): Zone {
  const others = sequence.map((station) => station.id).filter((other) => other !== id);
  return { id, name, municipality, area, position, localStation: id, sequence: others };
}

function warnOfOutliers(read: { row: Row; station: Station }[]): void {
  for (const [axis, column] of [
    ["lat", "Breite"],
    ["lon", "Länge"],
  ] as const) {
    const values = read.map(({ station }) => station.position[axis]).sort((a, b) => a - b);
    const median = values[Math.floor(values.length / 2)] ?? 0;
    for (const { row, station } of read) {
      if (Math.abs(station.position[axis] - median) <= FAR_DEGREES) continue;
      row.warn(column, "Die Feuerwehr liegt weit ab von den übrigen. Sind Breite und Länge vertauscht oder vertippt?");
    }
  }
}
