import { MAX_KILOMETRE, type RoadSection, type Zone } from "../../../schema/plan.ts";
import type { Directory, Origins } from "./directory.ts";
import { readPosition } from "./position.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

const KILOMETRES = { min: 0, max: MAX_KILOMETRE, unit: "km" };
const END_COLUMNS = ["Breite Anfang", "Länge Anfang", "Breite Ende", "Länge Ende"];

export function readRoads(sheet: Sheet, zones: Directory<Zone>, origins: Origins): RoadSection[] {
  return sheet.rows.map((row) => {
    const section: RoadSection = {
      road: row.required("Straße"),
      section: row.optional("Abschnitt"),
      direction: row.optional("Richtung"),
      ...readStretch(row),
      zone: zones.one(row, "Schutzbereich")?.id ?? "",
    };
    origins.set(section, row);
    return section;
  });
}

/** A motorway's second direction is often written with falling kilometres. A stretch that is refused has no length. */
function readStretch(row: Row): Pick<RoadSection, "fromKm" | "toKm" | "ends"> {
  const [from, to] = [row.decimal("Von km", KILOMETRES), row.decimal("Bis km", KILOMETRES)];
  const isPlaced = END_COLUMNS.some((column) => row.optional(column) !== null);
  const ends: RoadSection["ends"] = isPlaced ? [readPosition(row, "Anfang"), readPosition(row, "Ende")] : null;
  if (row.isRefused("Von km") || row.isRefused("Bis km")) return { fromKm: 0, toKm: 0, ends };
  if (from === to) row.refuse("Bis km", "Der Abschnitt beginnt und endet am selben Kilometer.");
  return from <= to ? { fromKm: from, toKm: to, ends } : { fromKm: to, toKm: from, ends: ends && [ends[1], ends[0]] };
}
