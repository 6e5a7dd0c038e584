import type { Id } from "../../../schema/basics.ts";
import type { CloseIncident } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Assignment } from "../../../schema/incident.ts";
import { cancelJobs, queuedJobs } from "../alarm/jobs.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { hasTurnedOut } from "../state/assignments.ts";

/**
 * Closing frees every unit, but invents no status for it. Only a unit in status 6 stays until it is ready again,
 * so that its Rüstzeit is documented (Dienstanweisung ILS Donau-Iller, 4.3).
 */
export function closeIncident({ state }: Context, id: Id, { reason }: CloseIncident): CentreEvent[] {
  const incident = requestedOpenIncident(state, id);
  if (incident.alarmedAt === null && !reason) {
    throw new Refusal(
      "reason-required",
      "Für diesen Einsatz wurde nie alarmiert. Der Abschluss braucht eine Begründung.",
    );
  }
  const isRefitting = (assignment: Assignment): boolean =>
    hasTurnedOut(assignment) && state.unit(assignment.unit)?.condition === "not-ready";
  return [
    ...cancelJobs(incident, queuedJobs(incident)),
    ...incident.assignments
      .filter((assignment) => assignment.releasedAt === null && !isRefitting(assignment))
      .map(({ unit }): CentreEvent => ({ type: "UnitReleased", incident: id, unit, release: "closed" })),
    { type: "IncidentClosed", incident: id, reason: reason || null },
  ];
}
