import type { Id, Instant } from "../../../schema/basics.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import type { UnitState } from "../../../schema/state.ts";
import { earliest } from "../time.ts";
import type { Draft } from "./draft.ts";

export function newAssignment(unit: Id, station: Id, alarmedAt: Instant): Assignment {
  return {
    unit,
    station,
    alarmedAt,
    booking: null,
    enRouteAt: null,
    onSceneAt: null,
    returningAt: null,
    notReadyAt: null,
    readyAgainAt: null,
    releasedAt: null,
    release: null,
    crew: null,
    defect: null,
    turnedBackAt: null,
    replaced: false,
  };
}

export function assignmentOf(incident: Incident | undefined, unit: Id): Assignment | undefined {
  return incident?.assignments.find((assignment) => assignment.unit === unit && assignment.releasedAt === null);
}

export function hasTurnedOut(assignment: Assignment): boolean {
  return assignment.enRouteAt !== null || assignment.onSceneAt !== null;
}

/** Expected or at the scene: not released, turned back, on its way home, out of order, or given up for another. */
export function isAtWork(assignment: Assignment): boolean {
  const { releasedAt, returningAt, turnedBackAt, notReadyAt, replaced } = assignment;
  return !releasedAt && !returningAt && !turnedBackAt && !notReadyAt && (!replaced || hasTurnedOut(assignment));
}

export function firstArrivalAt(incident: Incident): Instant | null {
  return earliest(incident.assignments.map(({ onSceneAt }) => onSceneAt));
}

/** Changes the unit's current assignment, or else its last one. */
export function changeAssignment(
  draft: Draft,
  incidentId: Id,
  unit: Id,
  change: (assignment: Assignment, incident: Incident) => Partial<Assignment>,
): void {
  const incident = draft.incident(incidentId);
  const current = assignmentOf(incident, unit) ?? incident?.assignments.findLast((each) => each.unit === unit);
  if (!incident || !current) return;
  const changed = change(current, incident);
  if (Object.keys(changed).length === 0) return;
  const assignments = incident.assignments.map((each) => (each === current ? { ...each, ...changed } : each));
  draft.putIncident({ ...incident, assignments });
}

/**
 * In status 1 a unit can take a new incident: on its way back (Dienstanweisung ILS Donau-Iller, section 4), or while
 * it covers an area (FMS-Richtlinie ILS Nordoberpfalz, 4.9).
 */
function isBound(incident: Incident | undefined, unit: Id): boolean {
  const assignment = assignmentOf(incident, unit);
  if (!assignment) return false;
  return incident?.kind === "cover" ? !hasTurnedOut(assignment) : assignment.returningAt === null;
}

export function changeUnitState(draft: Draft, id: Id, change: Partial<UnitState>): void {
  draft.changeUnit(id, (before) => {
    const { condition, incident, signedOff } = { ...before, ...change };
    const isReady = signedOff === undefined && (condition === "ready-by-radio" || condition === "ready-at-station");
    return { ...change, available: isReady && (incident === null || !isBound(draft.incident(incident), id)) };
  });
}

export function bindUnit(draft: Draft, unit: Id, incident: Id): void {
  changeUnitState(draft, unit, { incident, outing: null, homeboundFrom: null });
}
