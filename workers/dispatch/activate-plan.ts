import type { CentreEvent } from "../../schema/events.ts";
import { nameKey } from "../../schema/names.ts";
import type { PlanIndex } from "./plan-index.ts";
import { Refusal } from "./refusal.ts";
import type { StateView } from "./state/centre-state.ts";

/** A new plan must still hold whatever an incident is working with. */
export function refuseUnfitPlan(state: StateView, current: PlanIndex | undefined, next: PlanIndex): void {
  const keywords = new Set(next.plan.keywords.map(({ id }) => nameKey(id)));
  for (const incident of state.liveIncidents()) {
    const bound = incident.assignments.filter(({ releasedAt }) => releasedAt === null).map(({ unit }) => unit);
    const missing = [
      ...(incident.keyword === null || keywords.has(nameKey(incident.keyword)) ? [] : [incident.keywordName]),
      ...(incident.location.unplaced || next.zones.find(incident.location.zone) ? [] : [incident.location.label]),
      ...bound.filter((unit) => !next.units.find(unit)).map((unit) => current?.units.find(unit)?.name ?? unit),
    ];
    if (missing.length > 0) {
      const detail = `Dem Alarmplan fehlt, was der Einsatz ${incident.number} noch braucht: ${missing.join(", ")}.`;
      throw new Refusal("plan-conflict", detail);
    }
  }
}

/** For a plan that `refuseUnfitPlan` has passed. Units keep their state from plan to plan; new ones start at home. */
export function activatePlan(state: StateView, next: PlanIndex, version: number, digest: string): CentreEvent[] {
  if (version <= state.centre.planVersion) {
    throw new Refusal("plan-conflict", "Inzwischen wurde ein neuerer Alarmplan veröffentlicht.");
  }
  const addedUnits = next.plan.units.map(({ id }) => id).filter((id) => !state.unit(id));
  return [{ type: "PlanActivated", version, digest, addedUnits }];
}
