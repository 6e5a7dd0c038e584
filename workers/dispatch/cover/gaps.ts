import type { Id } from "../../../schema/basics.ts";
import type { Unit, Zone } from "../../../schema/plan.ts";
import type { CoverageReply } from "../../../schema/replies.ts";
import { type Context, deadlinesOf } from "../context.ts";
import { arrivalOf } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";
import { coveringUnits } from "../proposal/live-situation.ts";
import { isAtWork } from "../state/assignments.ts";

/** What a station answers a fire with: its engines, or failing any vehicle, its trailers. */
function firstLineAt(index: PlanIndex, station: Id): Unit[] {
  const units = index.unitsAt(station);
  const hasVehicle = index.ownsVehicle(station);
  return units.filter((unit) =>
    hasVehicle ? index.typeOf(unit).engineRank !== null : index.typeOf(unit).kind === "trailer",
  );
}

/**
 * Zones that their own brigade has left, that no cover is meant for, and that nobody else reaches within the
 * Hilfsfrist. The worst come first.
 */
export function coverageGaps(context: Context): CoverageReply {
  const { state, index } = context;
  const standsAt = coveringUnits(context);
  const covers = state
    .liveIncidents()
    .filter(({ kind, assignments }) => kind === "cover" && assignments.some(isAtWork));
  const coveredStations = new Set(covers.map(({ location }) => index.zones.get(location.zone).localStation));
  const covering = new Set(covers.flatMap(({ assignments }) => assignments.filter(isAtWork).map(({ unit }) => unit)));
  const ready = index.plan.stations
    .flatMap(({ id }) => firstLineAt(index, id))
    .filter(({ id }) => state.unit(id)?.available);
  const atHome = Map.groupBy(
    ready.filter(({ id }) => !covering.has(id)),
    (unit) => unit.station,
  );

  const gapOf = (zone: Zone): CoverageReply["gaps"] => {
    const station = zone.localStation;
    if (atHome.has(station) || coveredStations.has(station) || firstLineAt(index, station).length === 0) return [];
    const nearest = ready
      .map((unit) => ({
        unit,
        seconds: arrivalOf(index.plan, index.stations.get(standsAt.get(unit) ?? unit.station), zone).seconds,
      }))
      .sort((a, b) => a.seconds - b.seconds || index.typeOf(a.unit).size - index.typeOf(b.unit).size);
    const [first] = nearest;
    if (first && first.seconds <= deadlinesOf(context).helpWithinSeconds) return [];
    const spare = nearest.find(({ unit }) => !covering.has(unit.id) && (atHome.get(unit.station)?.length ?? 0) > 1);
    return [
      { zone: zone.id, arrivalSeconds: first ? Math.round(first.seconds) : null, suggestion: spare?.unit.id ?? null },
    ];
  };
  const badness = (gap: CoverageReply["gaps"][number]): number => gap.arrivalSeconds ?? Number.MAX_SAFE_INTEGER;
  return { gaps: index.plan.zones.flatMap(gapOf).sort((a, b) => badness(b) - badness(a)) };
}
