import type { Catalogue } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour, Unit } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";

/** Officers and outside services belong to their district, and are never lent unasked. */
export function isShared(index: PlanIndex, { shares }: Neighbour, unit: Unit): boolean {
  const station = index.stations.get(unit.station);
  if (!shares || station.kind !== "brigade") return false;
  return shares.stations.includes(station.id) || index.areasAround(station).some((area) => shares.areas.includes(area));
}

/** A neighbour needs no radio identifiers, and gets none. */
export function catalogueFor(index: PlanIndex, neighbour: Neighbour): Catalogue {
  const { plan } = index;
  const units = plan.units.filter((unit) => isShared(index, neighbour, unit));
  const stations = new Set(units.map(({ station }) => station));
  return {
    stations: plan.stations.filter(({ id }) => stations.has(id)),
    unitTypes: units.length > 0 ? plan.unitTypes : [],
    equipment: units.length > 0 ? plan.equipment : [],
    units: units.map((unit) => ({ ...unit, fmsId: null, issi: null })),
  };
}
