import type { Assignment, Incident } from "../../../schema/incident.ts";
import { firstArrivalAt, hasTurnedOut } from "./assignments.ts";

/** Why an incident cannot count on a unit, to follow its name. */
export const DOUBT_TEXT = {
  silent: "antwortet nicht",
  "short-crew": "ist unterbesetzt",
  defect: "ist ausgefallen",
  withdrew: "kommt nicht",
  moved: "wurde abgezogen",
};
export type Doubt = keyof typeof DOUBT_TEXT;

/** In a neighbour's area no status 4 is heard, so its absence says nothing. */
function neverArrived(incident: Incident, assignment: Assignment): Doubt | null {
  const { onSceneAt, notReadyAt, returningAt, release } = assignment;
  if (onSceneAt !== null || (incident.location.neighbour !== null && hasTurnedOut(assignment))) return null;
  if (notReadyAt !== null && (returningAt === null || notReadyAt <= returningAt)) return "defect";
  // Once somebody is on scene, the Einsatzleiter may have sent it home directly.
  const turnedRound = returningAt !== null || release === "returned";
  return turnedRound && hasTurnedOut(assignment) && firstArrivalAt(incident) === null ? "withdrew" : null;
}

export function doubtOf(incident: Incident, assignment: Assignment): Doubt | null {
  const { unit, station, release, turnedBackAt, defect, crew, returningAt } = assignment;
  const isSuperseded =
    release !== null && incident.assignments.some((other) => other.unit === unit && other.releasedAt === null);
  if (turnedBackAt !== null || isSuperseded || release === "closed") return null;
  if (defect !== null) return "defect";
  if (release === "withdrew") return "withdrew";
  if (release === "moved" || (release === "reassigned" && incident.kind === "cover")) return "moved";
  const missing = neverArrived(incident, assignment);
  if (missing !== null || release !== null || returningAt !== null) return missing;
  if (crew?.shortage) return "short-crew";
  const isSilent = incident.stations.some((alarm) => alarm.station === station && alarm.silent && !alarm.confirmedAt);
  return isSilent && !hasTurnedOut(assignment) ? "silent" : null;
}
