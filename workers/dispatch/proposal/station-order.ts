import type { Id } from "../../../schema/basics.ts";
import type { Station, Zone } from "../../../schema/plan.ts";
import { arrivalOf } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";

/** In all orders together. A district's fit, and a whole region's would fill the memory. */
const MAX_REMEMBERED_STATIONS = 60_000;

interface Remembered {
  /** Of stations that would arrive together, the earlier here is asked first. */
  byId: Station[];
  orders: Map<Id, Id[]>;
}

const remembered = new WeakMap<PlanIndex, Remembered>();

function countBelow(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? value) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sorts bare numbers and then finds each station's place, which in a large plan is several times quicker. */
function byArrival({ plan }: PlanIndex, stations: Station[], zone: Zone): Id[] {
  const seconds = new Float64Array(stations.map((station) => arrivalOf(plan, station, zone).seconds));
  const sorted = seconds.toSorted();
  const ids = new Array<Id>(stations.length);
  stations.forEach(({ id }, index) => {
    let place = countBelow(sorted, seconds[index] ?? 0);
    while (ids[place] !== undefined) place++;
    ids[place] = id;
  });
  return ids;
}

/** The local brigade, then the planner's Bereichsfolge, then the rest by turn-out time plus travel. */
export function stationOrder(index: PlanIndex, zone: Zone): Id[] {
  const known = remembered.get(index) ?? {
    byId: index.plan.stations.toSorted((a, b) => (a.id < b.id ? -1 : 1)),
    orders: new Map<Id, Id[]>(),
  };
  remembered.set(index, known);
  const { byId, orders } = known;
  let order = orders.get(zone.id);
  if (order) return order;

  const listed = new Set([zone.localStation, ...zone.sequence]);
  order = [...listed].concat(byArrival(index, byId, zone).filter((id) => !listed.has(id)));
  if (orders.size * order.length >= MAX_REMEMBERED_STATIONS) orders.clear();
  orders.set(zone.id, order);
  return order;
}
