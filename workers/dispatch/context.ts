import type { Id, Instant } from "../../schema/basics.ts";
import type { Channel } from "../../schema/channels.ts";
import type { CentreEvent } from "../../schema/events.ts";
import type { Assignment, Incident } from "../../schema/incident.ts";
import type { Deadlines } from "../../schema/profile.ts";
import type { Guests } from "./neighbours/guests.ts";
import type { PlanIndex } from "./plan-index.ts";
import { Refusal } from "./refusal.ts";
import { assignmentOf } from "./state/assignments.ts";
import type { StateView } from "./state/centre-state.ts";
import { Draft } from "./state/draft.ts";
import { evolve } from "./state/evolve.ts";

/** All that a rule may know. */
export interface Context {
  readonly state: StateView;
  readonly index: PlanIndex;
  readonly now: Instant;
  /** Neighbours' shared units, which are no part of the journal. */
  readonly guests?: Guests;
  /** Nor are the brigades' channels, which only the service knows. */
  readonly channelsAt?: (station: Id) => readonly Channel[];
}

/** A command, decided: the events that it causes, or a thrown Refusal. */
export type Decision = (context: Context) => CentreEvent[];

/** One command of several steps, each of which sees what those before it did. */
export function inSequence(context: Context, steps: Decision[]): CentreEvent[] {
  const state = new Draft(context.state);
  return steps.flatMap((step) => {
    const events = step({ ...context, state });
    for (const event of events) evolve(state, event, context.now);
    return events;
  });
}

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

export interface Engagement {
  incident: Incident;
  assignment: Assignment;
}

/** The incident that a unit is on, if any. */
export function engagementOf(state: StateView, unit: Id): Engagement | undefined {
  const id = state.unit(unit)?.incident;
  const incident = id ? state.incident(id) : undefined;
  const assignment = assignmentOf(incident, unit);
  return incident && assignment && { incident, assignment };
}

export function requestedAssignment({ index }: Context, incident: Incident, unit: string): Assignment {
  const { id, name } = index.requestedUnit(unit);
  const assignment = assignmentOf(incident, id);
  if (!assignment) throw new Refusal("not-now", `${name} ist nicht im Einsatz ${incident.number}.`);
  return assignment;
}
