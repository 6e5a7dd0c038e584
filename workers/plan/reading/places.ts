import type { Id } from "../../../schema/basics.ts";
import type { Area, Station, Unit, Zone } from "../../../schema/plan.ts";
import { Directory, type Origins, readName } from "./directory.ts";
import { readChannel } from "./identifiers.ts";
import { readMinutesAsSeconds } from "./minutes.ts";
import { isPlaced, readPosition } from "./position.ts";
import type { Row } from "./row.ts";
import type { Sheet, Sheets } from "./sheet.ts";

export type Places = { areas: Directory<Area>; brigades: Directory<Station>; zones: Directory<Zone> };

/** Over 200 km: more than any centre's territory, and less than swapped or mistyped coordinates give. */
export const FAR_DEGREES = 3;

export function readPlaces(sheets: Pick<Sheets, "areas" | "brigades" | "zones">, origins: Origins): Places {
  const areas = readAreas(sheets.areas, origins);
  const brigades = new Directory<Station>([sheets.brigades], origins);
  const read = sheets.brigades.rows.map((row) => ({ row, place: readBrigade(row, areas) }));
  for (const { row, place } of read) brigades.define(row, "Feuerwehr", place);

  const zones = new Directory<Zone>([sheets.brigades, sheets.zones], origins);
  for (const { row, place } of read) {
    if (row.yesOrNo("Eigener Schutzbereich") ?? true) zones.define(row, "Feuerwehr", ownZone(row, place, brigades));
    else if (!row.isEmptyList("Bereichsfolge")) {
      row.refuse("Bereichsfolge", "Ohne eigenen Schutzbereich gehört die Bereichsfolge in „Schutzbereiche“.");
    }
  }
  const further = sheets.zones.rows.map((row) => ({ row, place: readZone(row, areas, brigades) }));
  for (const { row, place } of further) zones.define(row, "Schutzbereich", place);
  if (zones.whole && zones.all.length === 0) {
    read[0]?.row.refuse("Eigener Schutzbereich", "Der Plan hat keinen einzigen Schutzbereich.");
  }
  warnOfOutliers([...read, ...further].filter(({ row }) => isPlaced(row)));
  return { areas, brigades, zones };
}

function readAreas(sheet: Sheet, origins: Origins): Directory<Area> {
  const areas = new Directory<Area>([sheet], origins);
  const read = sheet.rows.map((row): { row: Row; area: Area } => {
    const channel = readChannel(row);
    return { row, area: { ...readName(row, "Bereich"), parent: null, ...(channel !== null && { channel }) } };
  });
  for (const { row, area } of read) areas.define(row, "Bereich", area);
  for (const { row, area } of read) {
    if (row.optional("Gehört zu") !== null) area.parent = areas.one(row, "Gehört zu")?.id ?? null;
  }
  return areas;
}

/** A KEZ is a unit, and units are read after the areas. */
export function readKezs(areas: Directory<Area>, units: Directory<Unit>): void {
  for (const area of areas.all) {
    const row = areas.rowOf(area);
    const kez = row?.optional("KEZ") ? units.one(row, "KEZ") : undefined;
    if (kez !== undefined) area.kez = kez.id;
  }
}

function readBrigade(row: Row, areas: Directory<Area>): Station {
  return {
    ...readName(row, "Feuerwehr"),
    kind: "brigade",
    municipality: row.required("Gemeinde"),
    area: areas.one(row, "Bereich")?.id ?? "",
    position: readPosition(row),
    turnOutSeconds: readTurnOutSeconds(row),
  };
}

export function readTurnOutSeconds(row: Row): number {
  return readMinutesAsSeconds(row, "Ausrückezeit (min)", 120);
}

function ownZone(row: Row, { id, name, municipality, area, position }: Station, brigades: Directory<Station>): Zone {
  return { id, name, municipality, area, position, localStation: id, sequence: readSequence(row, id, brigades) };
}

function readZone(row: Row, areas: Directory<Area>, brigades: Directory<Station>): Zone {
  const local = brigades.one(row, "Feuerwehr");
  const localStation = local?.id ?? "";
  return {
    ...readName(row, "Schutzbereich"),
    municipality: row.optional("Gemeinde") ?? local?.municipality ?? "",
    area: (row.optional("Bereich") === null ? local?.area : areas.one(row, "Bereich")?.id) ?? "",
    position: readPosition(row),
    localStation,
    sequence: readSequence(row, localStation, brigades),
  };
}

/** The local brigade comes first anyway, so a planner may list it in its own Bereichsfolge or not. */
function readSequence(row: Row, localStation: Id, brigades: Directory<Station>): Id[] {
  return brigades.several(row, "Bereichsfolge").flatMap(({ id }) => (id === localStation ? [] : [id]));
}

function warnOfOutliers(read: { row: Row; place: Station | Zone }[]): void {
  for (const [axis, column] of [
    ["lat", "Breite"],
    ["lon", "Länge"],
  ] as const) {
    const values = read.map(({ place }) => place.position[axis]).sort((a, b) => a - b);
    const median = values[Math.floor(values.length / 2)] ?? 0;
    for (const { row, place } of read) {
      if (Math.abs(place.position[axis] - median) <= FAR_DEGREES) continue;
      row.warn(column, "Der Ort liegt weit ab von den übrigen. Sind Breite und Länge vertauscht oder vertippt?");
    }
  }
}
