import type { Position } from "../../schema/basics.ts";
import type { Plan, Station, Zone } from "../../schema/plan.ts";
import { zoneAround } from "./outlines.ts";

const KM_PER_DEGREE = 111.195;

/** Treats the earth as flat around `to`, which is close enough across a district. */
export function distanceKm(from: Position, to: Position): number {
  const north = from.lat - to.lat;
  const east = (from.lon - to.lon) * Math.cos((to.lat * Math.PI) / 180);
  return Math.sqrt(north * north + east * east) * KM_PER_DEGREE;
}

export function travelSeconds(from: Position, to: Position, travel: Plan["travel"]): number {
  return ((distanceKm(from, to) * travel.detourFactor) / travel.speedKmh) * 3600;
}

/** From the planner's table, without the turn-out time. Only its own members count, whatever a station is named. */
function listedSeconds({ travelSeconds: table }: Zone, { id }: Station): number | undefined {
  return table && Object.hasOwn(table, id) ? table[id] : undefined;
}

/** From a station's alarm to its arrival. The table holds for the whole zone; an estimate is made for `to`. */
export function arrivalOf(
  { travel }: Plan,
  station: Station,
  zone: Zone,
  to: Position = zone.position,
): { seconds: number; isEstimate: boolean } {
  const listed = listedSeconds(zone, station);
  const seconds = station.turnOutSeconds + (listed ?? travelSeconds(station.position, to, travel));
  return { seconds, isEstimate: listed === undefined };
}

/** However far away. Without a position it is the plan's first. */
export function nearestZone({ zones }: Pick<Plan, "zones">, position: Position | null): Zone {
  const distance = (zone: Zone): number => (position ? distanceKm(zone.position, position) : 0);
  return zones.reduce((best, each) => (distance(each) < distance(best) ? each : best));
}

/** The zone whose outline holds the position, else the nearest. */
export function zoneAt(plan: Plan, position: Position | null): Zone {
  return (position && zoneAround(plan, position)) ?? nearestZone(plan, position);
}
