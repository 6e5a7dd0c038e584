import type { Id } from "../../../schema/basics.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Demand } from "./demand.ts";
import { type Candidate, fewestUnits } from "./fewest-units.ts";
import type { Search } from "./situation.ts";
import { fillSlots, fitsAnySlot } from "./slots.ts";

export interface Walk {
  /** In the order of their stations. */
  taken: Unit[];
  /** Units that could have helped, where smaller or fewer ones of their station were enough. */
  spared: Set<Unit>;
  stationsAsked: number;
  /** How many stations it took to find all that could be found, posts aside. */
  stationsUsed: number;
  /** How many stations were asked while something was still missing. */
  stationsMissing: number;
}

/** What counts as the local brigade's one vehicle: a trailer only where it owns nothing better. */
export function countsAsLocalVehicle({ index, zone, withoutLocal, placeOf }: Search, unit: Unit): boolean {
  if (withoutLocal || unit.station !== zone.localStation || placeOf(unit) !== unit.station) return false;
  const { kind } = index.typeOf(unit);
  if (kind !== "trailer") return kind === "vehicle";
  return !index.ownsVehicle(unit.station);
}

/** Asks station after station for as much as it can bring of what is still missing. */
export function walkStations(search: Search, demand: Demand): Walk {
  const equipment = demand.requirements.filter((requirement) => requirement.kind === "equipment");
  const amountsOf = (unit: Unit): number[] => [
    countsAsLocalVehicle(search, unit) ? 1 : 0,
    ...equipment.map(({ id }) => search.carried(unit, id)),
  ];
  const posted = new Set(demand.posts.map((post) => post.unit));
  const awaited = new Set<Id>([...posted].filter(search.isFree).map(search.placeOf));
  const fillers: Unit[] = [];
  let gaps = [search.wantsLocal ? 1 : 0, ...equipment.map((requirement) => requirement.required)];
  let missing = equipment;
  let slotsFilled = 0;

  const count = (unit: Unit): void => {
    const amounts = amountsOf(unit);
    gaps = gaps.map((gap, place) => Math.max(0, gap - (amounts[place] ?? 0)));
    missing = equipment.filter((_, place) => gaps[place + 1] !== 0);
    if (posted.has(unit) || !fitsAnySlot(demand.slots, unit)) return;
    fillers.push(unit);
    slotsFilled = fillSlots(demand.slots, fillers).size;
  };
  const fillsAnotherSlot = (unit: Unit): boolean =>
    slotsFilled < demand.slots.length &&
    fitsAnySlot(demand.slots, unit) &&
    fillSlots(demand.slots, [...fillers, unit]).size > slotsFilled;
  const closesGap = (unit: Unit): boolean =>
    (gaps[0] !== 0 && countsAsLocalVehicle(search, unit)) || missing.some(({ id }) => search.carried(unit, id) > 0);
  const candidatesAmong = (units: Unit[]): Candidate[] =>
    units
      .filter((unit) => closesGap(unit) || fillsAnotherSlot(unit))
      .map((unit) => ({
        unit,
        size: search.index.typeOf(unit).size,
        amounts: amountsOf(unit).map((amount, place) => Math.min(amount, gaps[place] ?? 0)),
      }));

  search.given.forEach(count);
  const walk: Walk = { taken: [], spared: new Set(), stationsAsked: 0, stationsUsed: 1, stationsMissing: 1 };
  for (const station of search.order) {
    const isMissing = slotsFilled < demand.slots.length || missing.length > 0;
    if (walk.stationsAsked > 0 && !isMissing && awaited.size === 0) break;
    walk.stationsAsked++;
    if (isMissing) walk.stationsMissing = walk.stationsAsked;
    if (walk.stationsAsked > 1 && !isMissing && !awaited.has(station)) continue;
    awaited.delete(station);

    const free = search.unitsAt(station).filter(search.isFree);
    const bound = free.filter((unit) => posted.has(unit));
    bound.forEach(count);
    const candidates = candidatesAmong(free.filter((unit) => !posted.has(unit)));
    if (bound.length === 0 && candidates.length === 0) continue;
    const chosen = candidates.length > 0 ? fewestUnits({ candidates, gaps, slots: demand.slots, fillers }) : [];
    chosen.forEach(count);

    walk.taken.push(...free.filter((unit) => bound.includes(unit) || chosen.includes(unit)));
    for (const { unit } of candidates) if (!chosen.includes(unit)) walk.spared.add(unit);
    if (chosen.length > 0) walk.stationsUsed = walk.stationsAsked;
  }
  return walk;
}
