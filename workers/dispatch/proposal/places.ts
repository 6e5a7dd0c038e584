import type { Id, Position } from "../../../schema/basics.ts";
import type { Unit, Zone } from "../../../schema/plan.ts";
import { distanceKm, arrivalOf as stationArrival, travelSeconds } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";
import type { Search, Situation } from "./situation.ts";
import { stationOrder } from "./station-order.ts";

/**
 * A crew that is on the road needs no time to turn out. It is asked with the first station of the order that would
 * arrive no sooner, or else with the last.
 */
function placesByPosition(index: PlanIndex, zone: Zone, positions: ReadonlyMap<Unit, Position>): [Unit, Id][] {
  if (positions.size === 0) return [];
  const { travel } = index.plan;
  const order = stationOrder(index, zone);
  const arrivals = order.map((id) => stationArrival(index.plan, index.stations.get(id), zone).seconds);
  return [...positions].map(([unit, position]) => {
    const seconds = travelSeconds(position, zone.position, travel);
    const place = arrivals.findIndex((arrival) => arrival >= seconds);
    return [unit, order[place] ?? order.at(-1) ?? unit.station];
  });
}

/** Where each unit counts from: its fresh position, else the zone that it covers, else its own station. */
export function places(
  index: PlanIndex,
  zone: Zone,
  { standsAt, positions = new Map() }: Situation,
): Pick<Search, "placeOf" | "unitsAt" | "arrivalOf" | "whereabouts"> {
  const { travel } = index.plan;
  const placed = new Map([...(standsAt ?? []), ...placesByPosition(index, zone, positions)]);
  const placeOf = (unit: Unit): Id => placed.get(unit) ?? unit.station;
  const guests = Map.groupBy(placed.keys(), placeOf);
  const arrivalOf = (unit: Unit): number => {
    const position = positions.get(unit);
    if (position) return travelSeconds(position, zone.position, travel);
    return stationArrival(index.plan, index.stations.get(placeOf(unit)), zone).seconds;
  };
  // Of units that would do equally well the earlier in this list goes.
  const unitsAt = (station: Id): readonly Unit[] => {
    if (placed.size === 0) return index.unitsAt(station);
    const here = [...new Set([...index.unitsAt(station), ...(guests.get(station) ?? [])])];
    return here.filter((unit) => placeOf(unit) === station).sort((a, b) => arrivalOf(a) - arrivalOf(b));
  };
  const whereabouts = (unit: Unit): string | null => {
    const position = positions.get(unit);
    if (!position) return null;
    return `Laut Standortmeldung ${distanceKm(position, zone.position).toFixed(1).replace(".", ",")} km entfernt`;
  };
  return { placeOf, unitsAt, arrivalOf, whereabouts };
}
