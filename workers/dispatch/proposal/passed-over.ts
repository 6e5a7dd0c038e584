import type { Unit } from "../../../schema/plan.ts";
import type { PassedOver } from "../../../schema/proposal.ts";
import { amountCarried } from "../plan-index.ts";
import type { Demand } from "./demand.ts";
import type { Search, Situation } from "./situation.ts";
import { fitsAnySlot } from "./slots.ts";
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

/** Why each unit stays home that is nearer than the farthest one found, or that the chain would have wanted. */
export function passedOver(search: Search, situation: Situation, demand: Demand, walk: Walk): PassedOver[] {
  const { index, order } = search;
  const isWanted = (unit: Unit): boolean =>
    fitsAnySlot(demand.slots, unit) || demand.requirements.some(({ id }) => amountCarried(unit, id) > 0);
  const nearer = order
    .slice(0, walk.stationsUsed)
    .filter((station) => index.stations.get(station).kind === "brigade")
    .flatMap((station) => search.unitsAt(station));
  const missed = order
    .slice(walk.stationsUsed, walk.stationsMissing)
    .flatMap((station) => search.unitsAt(station))
    .filter((unit) => !search.isFree(unit) && isWanted(unit));

  const named = namedUnits(search);
  const explain = (unit: Unit): Pick<PassedOver, "cause" | "reason"> => {
    const couldHelp =
      isWanted(unit) || named.includes(unit) || (search.wantsLocal && countsAsLocalVehicle(search, unit));
    const hindrance = couldHelp ? situation.hindrance(unit) : null;
    if (hindrance !== null) return { cause: "unavailable", reason: hindrance };
    if (couldHelp && !search.isFree(unit)) return { cause: "swapped", reason: "Aus dem Vorschlag genommen" };
    const reason = walk.spared.has(unit)
      ? "Weniger oder kleinere Fahrzeuge dieser Feuerwehr genügen"
      : "Bringt nichts, was noch fehlt";
    return { cause: "not-needed", reason };
  };
  const going = new Set([...search.given, ...walk.taken, ...(situation.alongside ?? [])]);
  return [...new Set([...nearer, ...missed, ...named])]
    .filter((unit) => !going.has(unit))
    .map((unit) => ({ id: unit.id, station: unit.station, ...explain(unit) }));
}
