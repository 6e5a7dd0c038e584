import { MAX_OUTLINE_POINTS, MAX_RINGS_PER_ZONE, type Zone } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import type { Directory } from "./directory.ts";
import { FAR_DEGREES } from "./places.ts";
import { isPlaced } from "./position.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

type Point = [lat: number, lon: number];
type Ring = { first: Row; points: Point[] };

const POINT = /^\s*(-?\d+(?:[.,]\d+)?),?\s+(-?\d+(?:[.,]\d+)?)\s*$/;
const MAX_RING_NUMBER = 9999;

/** Gives the zones their `outline`. Rows of one zone with the same number continue one ring. */
export function readOutlines(sheet: Sheet, zones: Directory<Zone>): void {
  const ringsByZone = new Map<Zone, Map<number, Ring>>();
  const doubtful = new Set<Zone | undefined>();
  let total = 0;
  for (const row of sheet.rows) {
    const zone = zones.one(row, "Schutzbereich");
    const number = row.integer("Ring", { min: 0, max: MAX_RING_NUMBER });
    const points = readPoints(row, zone && isPlaced(zones.rowOf(zone)) ? zone : undefined);
    total += points.length;
    if (total > MAX_OUTLINE_POINTS) {
      const most = MAX_OUTLINE_POINTS.toLocaleString("de-DE");
      row.refuse("Punkte", `Alle Umrisse zusammen dürfen höchstens ${most} Punkte haben. Vereinfachen Sie sie.`);
      return;
    }
    if (row.isRefused("Ring") || row.isRefused("Punkte")) doubtful.add(zone);
    if (zone === undefined) continue;
    const rings = ringsByZone.get(zone) ?? new Map<number, Ring>();
    const ring = rings.get(number) ?? { first: row, points: [] };
    ring.points.push(...points);
    ringsByZone.set(zone, rings.set(number, ring));
  }
  for (const [zone, rings] of ringsByZone) {
    if (!doubtful.has(zone) && checkRings([...rings.values()])) {
      zone.outline = [...rings.values()].map(({ points }) => points);
    }
  }
}

function checkRings(rings: Ring[]): boolean {
  const flat = rings.filter(({ points }) => !hasThreeCorners(points));
  for (const { first } of flat) first.refuse("Punkte", "Ein Ring braucht mindestens drei verschiedene Punkte.");
  const surplus = rings[MAX_RINGS_PER_ZONE];
  surplus?.first.refuse("Ring", `Ein Schutzbereich darf höchstens ${MAX_RINGS_PER_ZONE} Ringe haben.`);
  return flat.length === 0 && surplus === undefined;
}

function hasThreeCorners(points: Point[]): boolean {
  const corners = new Set<string>();
  return points.some((point) => corners.add(point.join()).size === 3);
}

function readPoints(row: Row, zone: Zone | undefined): Point[] {
  const refuse = (cause: string): Point[] => {
    row.refuse("Punkte", cause);
    return [];
  };
  const points: Point[] = [];
  for (const text of row.lines("Punkte").split(/[|;\n]/)) {
    if (text.trim() === "") continue;
    const match = POINT.exec(text);
    const [lat, lon] = [Number(match?.[1]?.replace(",", ".")), Number(match?.[2]?.replace(",", "."))];
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
      return refuse(`${quoted(text.trim())} ist kein Punkt aus Breite und Länge wie „49,2257 12,655“.`);
    }
    if (zone && Math.max(Math.abs(lat - zone.position.lat), Math.abs(lon - zone.position.lon)) > FAR_DEGREES) {
      return refuse(`${quoted(text.trim())} liegt weit ab von ${quoted(zone.name)}. Sind Breite und Länge vertauscht?`);
    }
    points.push([lat, lon]);
  }
  return points.length > 0 ? points : refuse("Die Angabe fehlt.");
}
