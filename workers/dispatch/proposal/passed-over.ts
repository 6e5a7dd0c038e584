import type { Unit } from "../../../schema/plan.ts";
import type { PassedOver } from "../../../schema/proposal.ts";
import { amountCarried } from "../plan-index.ts";
import type { Demand } from "./demand.ts";
import type { Search, Situation } from "./situation.ts";
import { countsAsLocalVehicle, type Walk } from "./walk.ts";

/** Group members and officers of the area, who are missed wherever their station lies. */
function namedUnits(search: Search): Unit[] {
  const { index } = search;
  const areas = index.areasAround(search.zone);
  return search.needs.flatMap((need) => {
    if (need.kind === "group") return index.groups.get(need.group).members.map((id) => index.units.get(id));
    if (need.kind !== "officer" && need.kind !== "service") return [];
    return need.types.flatMap((type) => index.unitsOfType(type)).filter((unit) => areas.includes(unit.area ?? ""));
  });
}

function whyNotNeeded({ placeOf }: Search, walk: Walk, unit: Unit, isTooFar: boolean): string {
  if (!walk.spared.has(unit)) return isTooFar ? "Andere sind vorher an der Reihe" : "Bringt nichts, was noch fehlt";
  const instead = walk.taken.filter((other) => placeOf(other) === placeOf(unit));
  return instead.every(({ station }) => station === unit.station)
    ? "Weniger oder kleinere Fahrzeuge dieser Feuerwehr genügen"
    : `Es genügt: ${instead.map(({ name }) => name).join(", ")}`;
}

/** Why each unit stays home that is nearer than the farthest one found, or that the chain would have wanted. */
export function passedOver(search: Search, situation: Situation, demand: Demand, walk: Walk): PassedOver[] {
  const { index, order } = search;
  const required = new Set(demand.requirements.map(({ id }) => id));
  const types = new Set(demand.slots.flatMap((slot) => slot.types));
  const isWanted = (unit: Unit): boolean =>
    types.has(unit.type) || Object.keys(unit.load).some((id) => required.has(id));
  const used = order.slice(0, walk.stationsUsed);
  const isOfBrigade = (unit: Unit): boolean => index.stations.get(unit.station).kind === "brigade";
  const nearer = used.flatMap((station) => search.unitsAt(station)).filter(isOfBrigade);
  const drivenOff = [...(situation.positions?.keys() ?? [])].filter(
    (unit) => isOfBrigade(unit) && used.includes(unit.station) && !used.includes(search.placeOf(unit)),
  );
  const missed = order
    .slice(walk.stationsUsed, walk.stationsMissing)
    .flatMap((station) => search.unitsAt(station))
    .filter((unit) => !search.isFree(unit) && isWanted(unit));

  const named = new Set(namedUnits(search));
  const explain = (unit: Unit): Pick<PassedOver, "cause" | "reason"> => {
    const couldHelp = isWanted(unit) || named.has(unit) || (search.wantsLocal && countsAsLocalVehicle(search, unit));
    const hindrance = couldHelp ? situation.hindrance(unit) : null;
    if (hindrance !== null) return { cause: "unavailable", reason: hindrance };
    if (couldHelp && !search.isFree(unit)) return { cause: "swapped", reason: "Aus dem Vorschlag genommen" };
    const lacking = situation.lacking?.has(unit.id)
      ? demand.requirements.filter(({ id }) => search.carried(unit, id) < amountCarried(unit, id))
      : [];
    if (lacking.length > 0)
      return { cause: "unavailable", reason: `Abgemeldet: ${lacking.map(({ label }) => label).join(", ")}` };
    const reason = whyNotNeeded(search, walk, unit, couldHelp && drivenOff.includes(unit));
    const whereabouts = search.whereabouts(unit);
    return { cause: "not-needed", reason: whereabouts === null ? reason : `${whereabouts}. ${reason}` };
  };
  const going = new Set([...search.given, ...walk.taken, ...(situation.alongside ?? [])]);
  return [...new Set([...nearer, ...drivenOff, ...missed, ...named])]
    .filter((unit) => !going.has(unit))
    .map((unit) => {
      const { cause, reason } = explain(unit);
      return { id: unit.id, station: unit.station, cause, reason };
    });
}
