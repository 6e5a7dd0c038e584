import type { Id } from "../../../schema/basics.ts";
import type { Incident, Location } from "../../../schema/incident.ts";
import type { Area } from "../../../schema/plan.ts";
import { byWorkOrder, liesWithKez, type Storm, type StormWork } from "../../../schema/storm.ts";
import type { Context } from "../context.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";
import type { StateView } from "../state/centre-state.ts";

export type StormJob = Incident & { storm: StormWork };

export function requestedDistrict(index: PlanIndex, id: string): Area {
  const area = index.areas.find(id);
  if (area?.parent !== null) throw new Refusal("not-found", `Der Landkreis „${id}“ steht nicht im Alarmplan.`);
  return area;
}

export function districtOf(index: PlanIndex, { zone, neighbour, unplaced }: Location): Id | undefined {
  return neighbour || unplaced ? undefined : index.areasAround(index.zones.get(zone)).at(-1);
}

export function stormIn({ centre }: StateView, district: Id | undefined): Storm | undefined {
  return centre.storms?.find((storm) => storm.district === district);
}

/** The storm whose KEZ has this as its own incident. */
export function stormLedFrom({ centre }: StateView, incident: Id | null | undefined): Storm | undefined {
  return centre.storms?.find((storm) => storm.incident === incident);
}

export function requestedStorm({ state, index }: Context, district: string): Storm {
  const storm = stormIn(state, district);
  if (storm) return storm;
  throw new Refusal("not-now", `Für ${requestedDistrict(index, district).name} ist keine Unwetterlage eingeschaltet.`);
}

/** Closing it, merging it or passing it on would leave the KEZ without its units. */
export function refuseKezIncident(state: StateView, incident: Id): void {
  if (stormLedFrom(state, incident)) {
    throw new Refusal("not-now", "Das ist der Einsatz der KEZ selbst. Er endet mit dem Ausschalten der Unwetterlage.");
  }
}

export function hasStormWork(incident: Incident | undefined): incident is StormJob {
  return incident?.storm !== undefined;
}

export function isWithKez(incident: Incident | undefined, district: Id): boolean {
  return incident?.state === "open" && incident.storm?.district === district && liesWithKez(incident.storm);
}

/** The refusal is the same for all that is not this KEZ's, so that it learns nothing of other incidents. */
export function requestedJobs({ state }: Context, district: Id, ids: Id[]): StormJob[] {
  return [...new Set(ids)].map((id) => {
    const incident = state.incident(id);
    if (hasStormWork(incident) && isWithKez(incident, district)) return incident;
    throw new Refusal("unknown-incident", "Ein gewählter Einsatz liegt nicht oder nicht mehr bei dieser KEZ.");
  });
}

export function jobsIn(state: StateView, district: Id): StormJob[] {
  return state.shelved(`kez ${district}`).filter(hasStormWork);
}

/** What a lent unit has to do, its current incident first. */
export function listOf(state: StateView, unit: Id): StormJob[] {
  return state
    .shelved(`list ${unit}`)
    .filter(hasStormWork)
    .sort((a, b) => byWorkOrder(a.storm, b.storm));
}

/** A lent unit is bound to the KEZ's own incident, so that nothing else can count on it. */
export function unitsLentOn(index: PlanIndex, district: Id, incident: Incident | undefined): Id[] {
  const kez = index.areas.find(district)?.kez;
  return (incident?.assignments ?? [])
    .filter(({ unit, releasedAt, turnedBackAt }) => releasedAt === null && turnedBackAt === null && unit !== kez)
    .map(({ unit }) => unit);
}

export function isLent({ state, index }: Context, district: Id, unit: Id): boolean {
  const storm = stormIn(state, district);
  return storm !== undefined && unitsLentOn(index, district, state.incident(storm.incident)).includes(unit);
}

export function refuseUnlent(context: Context, district: Id, unit: Id): void {
  if (!isLent(context, district, unit)) {
    throw new Refusal("not-now", "Dieses Einsatzmittel hat die Leitstelle der KEZ nicht überlassen.");
  }
}
