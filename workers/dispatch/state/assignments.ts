import type { Id } from "../../../schema/basics.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import type { UnitState } from "../../../schema/state.ts";
import type { Draft } from "./draft.ts";

export function assignmentOf(incident: Incident | undefined, unit: Id): Assignment | undefined {
  return incident?.assignments.find((assignment) => assignment.unit === unit && assignment.releasedAt === null);
}

export function hasTurnedOut(assignment: Assignment): boolean {
  return assignment.enRouteAt !== null || assignment.onSceneAt !== null;
}

export function changeAssignment(
  draft: Draft,
  incidentId: Id,
  unit: Id,
  change: (assignment: Assignment) => Partial<Assignment>,
): void {
  const incident = draft.incident(incidentId);
  const current = assignmentOf(incident, unit);
  if (!incident || !current) return;
  const changed = change(current);
  if (Object.keys(changed).length === 0) return;
  const assignments = incident.assignments.map((each) => (each === current ? { ...each, ...changed } : each));
  draft.putIncident({ ...incident, assignments });
}

/** A unit on its way back in status 1 can take a new incident (Dienstanweisung ILS Donau-Iller, section 4). */
export function changeUnitState(draft: Draft, id: Id, change: Partial<UnitState>): void {
  draft.changeUnit(id, (before) => {
    const { condition, incident } = { ...before, ...change };
    const isReady = condition === "ready-by-radio" || condition === "ready-at-station";
    const isBound = incident !== null && assignmentOf(draft.incident(incident), id)?.returningAt === null;
    return { ...change, available: isReady && !isBound };
  });
}
