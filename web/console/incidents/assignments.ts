import type { Aid, AidUnit } from "../../../schema/aid.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";

export function hasTurnedOut({ enRouteAt, onSceneAt }: Assignment): boolean {
  return Boolean(enRouteAt || onSceneAt);
}

/** Not released, turned back, on its way home or out of order. */
export function isStillGoing({ releasedAt, returningAt, turnedBackAt, notReadyAt }: Assignment): boolean {
  return !releasedAt && !returningAt && !turnedBackAt && !notReadyAt;
}

/** Expected or at the scene. */
export function isAtWork(assignment: Assignment): boolean {
  return isStillGoing(assignment) && (!assignment.replaced || hasTurnedOut(assignment));
}

export function firstArrivalAt({ assignments }: Incident): string | undefined {
  return assignments.flatMap(({ onSceneAt }) => onSceneAt ?? []).sort()[0];
}

export function boundUnits({ assignments }: Incident): string[] {
  return assignments.filter(({ releasedAt }) => !releasedAt).map(({ unit }) => unit);
}

/** Who is likely to ask for something: the contact unit, then those on scene as they arrived. */
export function likelyRequesters({ contact, assignments }: Incident): string[] {
  const onScene = assignments
    .filter((each) => each.onSceneAt && isAtWork(each))
    .sort((a, b) => (a.onSceneAt ?? "").localeCompare(b.onSceneAt ?? ""));
  return [...new Set([...(contact ? [contact] : []), ...onScene.map(({ unit }) => unit)])];
}

/**
 * While a unit is on scene the centre sends no more of its own accord, except the head of the leadership
 * (Dienstanweisung ILS Donau-Iller, 2.2.1 and 3).
 */
export function needsRequester(incident: Incident, types: (string | undefined)[], leadership: string[]): boolean {
  const isCommanded =
    incident.kind !== "cover" && incident.assignments.some((each) => each.onSceneAt && isStillGoing(each));
  return isCommanded && types.some((type) => type !== leadership[0]);
}

export function isOver({ progress }: AidUnit): boolean {
  return progress === "turned-back" || progress === "finished" || progress === "lost";
}

/** A neighbour's units that are coming or there, and still wanted. */
export function unitsAtWork({ units, sentHome }: Aid): AidUnit[] {
  return units.filter((unit, place) => !isOver(unit) && !sentHome.includes(place));
}
