import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Zone } from "../../../schema/plan.ts";
import { zoneAt } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";

/** None while the place is not found. */
export function localStationOf(index: PlanIndex, { location }: Incident): Id | undefined {
  return location.unplaced ? undefined : index.zones.get(location.zone).localStation;
}

/**
 * The zone whose order of stations holds. While the place is not found it is that of the first station to be sent for,
 * which is the dispatcher's best guess at it.
 */
export function zoneOfIncident(index: PlanIndex, { location, stations }: Incident, chosen?: Id): Zone {
  if (!location.unplaced) return index.zones.get(location.zone);
  const first = index.stations.find(stations[0]?.station ?? chosen ?? "");
  return (
    index.plan.zones.find(({ localStation }) => localStation === first?.id) ??
    zoneAt(index.plan, first?.position ?? null)
  );
}
