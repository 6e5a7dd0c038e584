import type { Position } from "../../schema/basics.ts";
import type { Plan, Zone } from "../../schema/plan.ts";

type Outline = NonNullable<Zone["outline"]>;
type Frame = { zone: Zone; outline: Outline; south: number; north: number; west: number; east: number };

const framesByPlan = new WeakMap<Zone[], Frame[]>();

/** By the even-odd rule. Of two outlines that share an edge, exactly one holds a point on it. */
function encloses(outline: Outline, { lat, lon }: Position): boolean {
  let isInside = false;
  for (const ring of outline) {
    let before = ring.at(-1) ?? [0, 0];
    for (const point of ring) {
      if (point[0] > lat !== before[0] > lat) {
        const [low, high] = point[0] < before[0] ? [point, before] : [before, point];
        if (lon < low[1] + ((lat - low[0]) / (high[0] - low[0])) * (high[1] - low[1])) isInside = !isInside;
      }
      before = point;
    }
  }
  return isInside;
}

function frameOf(zone: Zone, outline: Outline): Frame {
  const frame = { zone, outline, south: 90, north: -90, west: 180, east: -180 };
  for (const [lat, lon] of outline.flat()) {
    frame.south = Math.min(frame.south, lat);
    frame.north = Math.max(frame.north, lat);
    frame.west = Math.min(frame.west, lon);
    frame.east = Math.max(frame.east, lon);
  }
  return frame;
}

function framesOf(zones: Zone[]): Frame[] {
  const sizeOf = ({ south, north, west, east }: Frame): number => (north - south) * (east - west);
  const frames =
    framesByPlan.get(zones) ??
    zones.flatMap((zone) => (zone.outline ? [frameOf(zone, zone.outline)] : [])).sort((a, b) => sizeOf(a) - sizeOf(b));
  framesByPlan.set(zones, frames);
  return frames;
}

/** The zone whose outline holds the position. Of several, the least extended: a works within its town. */
export function zoneAround({ zones }: Pick<Plan, "zones">, position: Position): Zone | undefined {
  const { lat, lon } = position;
  return framesOf(zones).find(
    ({ outline, south, north, west, east }) =>
      lat >= south && lat <= north && lon >= west && lon <= east && encloses(outline, position),
  )?.zone;
}
