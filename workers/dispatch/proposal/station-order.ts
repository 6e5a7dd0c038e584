import type { Id } from "../../../schema/basics.ts";
import type { Zone } from "../../../schema/plan.ts";
import { arrivalOf } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";

const MAX_REMEMBERED_ZONES = 256;
const remembered = new WeakMap<PlanIndex, Map<Id, Id[]>>();

/** The local brigade, then the planner's Bereichsfolge, then the rest by turn-out time plus travel. */
export function stationOrder(index: PlanIndex, zone: Zone): Id[] {
  const orders = remembered.get(index) ?? new Map<Id, Id[]>();
  remembered.set(index, orders);
  const known = orders.get(zone.id);
  if (known) return known;

  const byArrival = index.plan.stations
    .map((station) => ({ id: station.id, seconds: arrivalOf(index.plan, station, zone).seconds }))
    .sort((a, b) => a.seconds - b.seconds || (a.id < b.id ? -1 : 1))
    .map((station) => station.id);
  const order = [...new Set([zone.localStation, ...zone.sequence, ...byArrival])];
  if (orders.size >= MAX_REMEMBERED_ZONES) orders.clear();
  orders.set(zone.id, order);
  return order;
}
