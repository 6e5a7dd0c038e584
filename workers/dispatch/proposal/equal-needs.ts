import type { Need, Unit } from "../../../schema/plan.ts";
import { amountCarried, type PlanIndex } from "../plan-index.ts";

/** Its own type, what counts as that, and for a fire engine any of its rank or above, if the chain takes it too. */
function slotFor(index: PlanIndex, unit: Unit, chain: readonly Need[]): Need {
  const own = index.typeOf(unit);
  if (own.kind === "officer" || own.kind === "service")
    return { kind: own.kind, label: own.name, count: 1, types: [own.id] };
  // A brigade that owns only a trailer comes as a crew with a pump, as any engine does.
  const isOnlyMeans = !index.ownsVehicle(unit.station);
  const rank = own.engineRank ?? (isOnlyMeans ? -Infinity : Infinity);
  const types = index.plan.unitTypes.filter(
    (type) => type === own || type.countsAs.includes(own.id) || (type.engineRank !== null && type.engineRank >= rank),
  );
  const asked = chain.flatMap((need) => (need.kind === "vehicle" && need.types.includes(own.id) ? [need.types] : []));
  const fitting = types.map(({ id }) => id).filter((id) => asked.every((slot) => slot.includes(id)));
  return { kind: "vehicle", label: `Ersatz für ${unit.name}`, count: 1, types: fitting };
}

/**
 * Equal resources (AAO Landkreis Cham, section 4a): for each unit one as good, and as much of the chain's equipment
 * as they carried.
 */
export function equalNeeds(index: PlanIndex, units: Unit[], chain: readonly Need[]): Need[] {
  const equipment = chain.flatMap((need): Need[] => {
    if (need.kind !== "equipment") return [];
    const carried = units.reduce((sum, unit) => sum + amountCarried(unit, need.equipment), 0);
    return carried > 0 ? [{ ...need, amount: Math.min(carried, need.amount) }] : [];
  });
  return [...units.map((unit) => slotFor(index, unit, chain)), ...equipment];
}
