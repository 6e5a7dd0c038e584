import type { Id, Instant } from "../../schema/basics.ts";
import type { CentreEvent } from "../../schema/events.ts";
import type { Incident } from "../../schema/incident.ts";
import type { Deadlines } from "../../schema/profile.ts";
import type { PlanIndex } from "./plan-index.ts";
import { Refusal } from "./refusal.ts";
import type { StateView } from "./state/centre-state.ts";

/** All that a rule may know. */
export interface Context {
  readonly state: StateView;
  readonly index: PlanIndex;
  readonly now: Instant;
}

/** A command, decided: the events that it causes, or a thrown Refusal. */
export type Decision = (context: Context) => CentreEvent[];

export function deadlinesOf({ state, index }: Context): Deadlines {
  return { ...index.plan.profile.deadlines, ...state.centre.settings };
}

export function requestedIncident(state: StateView, id: Id): Incident {
  const incident = state.incident(id);
  if (!incident) throw new Refusal("unknown-incident", "Diesen Einsatz gibt es nicht.");
  return incident;
}

export function requestedOpenIncident(state: StateView, id: Id): Incident {
  const incident = requestedIncident(state, id);
  if (incident.state === "closed") {
    throw new Refusal("incident-closed", `Der Einsatz ${incident.number} ist bereits abgeschlossen.`);
  }
  return incident;
}
