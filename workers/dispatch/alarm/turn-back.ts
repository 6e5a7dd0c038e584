import type { Id } from "../../../schema/basics.ts";
import type { TurnBack } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import { type Context, type Decision, inSequence, requestedAssignment, requestedOpenIncident } from "../context.ts";
import { localStationOf } from "../incidents/zone-of-incident.ts";
import { turnBackAid } from "../neighbours/release.ts";
import { sendLetterFor } from "../radio-desk/letters.ts";
import { dropJobText } from "../radio-desk/text-delivery.ts";
import { Refusal } from "../refusal.ts";
import { firstArrivalAt, hasTurnedOut } from "../state/assignments.ts";
import { enterStatus } from "../status/report-status.ts";
import { cancelJobs, unsentJobs } from "./jobs.ts";

export function isStillGoing({ releasedAt, returningAt, turnedBackAt, notReadyAt }: Assignment): boolean {
  return !releasedAt && !returningAt && !turnedBackAt && !notReadyAt;
}

/** Told to turn back, and not yet heard from. */
export function turningBack({ assignments }: Incident): Assignment[] {
  return assignments.filter((each) => each.turnedBackAt !== null && isStillGoing({ ...each, turnedBackAt: null }));
}

/** None of its loops has sounded and it has not answered, so there is nobody to acknowledge. */
function isUncalled({ jobs, stations }: Incident, id: Id): boolean {
  const own = jobs.filter(({ station }) => station === id);
  const hasAnswered = stations.some(({ station, confirmedAt }) => station === id && confirmedAt);
  return !hasAnswered && own.length > 0 && own.every(({ state }) => state === "queued");
}

/** The Einsatzleiter has enough (AAO Landkreis Cham, section 4a). Loops that only these units waited for stay silent. */
export function turnBack(context: Context, id: Id, { units, requestedBy }: TurnBack): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  const asked = units
    ? [...new Set(units)].map((unit) => requestedAssignment(context, incident, unit))
    : incident.assignments.filter(({ onSceneAt }) => onSceneAt === null);
  const stopped = asked.filter(isStillGoing);
  const aid = units ? [] : turnBackAid(incident);
  if (stopped.length === 0 && aid.length > 0) return aid;
  if (stopped.length === 0) throw new Refusal("not-now", "Davon ist kein Einsatzmittel mehr auf der Anfahrt.");
  const staying = incident.assignments.filter((each) => isStillGoing(each) && !stopped.includes(each));
  const localStation = localStationOf(context.index, incident);
  const losesAll = (id: Id | undefined): boolean =>
    stopped.some(({ station }) => station === id) && !staying.some(({ station }) => station === id);
  if (incident.traits.includes("fire-alarm-system") && firstArrivalAt(incident) === null && losesAll(localStation)) {
    throw new Refusal("not-now", "Bei einer Brandmeldeanlage fährt die örtliche Feuerwehr immer an.");
  }
  const neverCalled = stopped.filter(
    (each) => losesAll(each.station) && !hasTurnedOut(each) && isUncalled(incident, each.station),
  );
  return [
    { type: "UnitsTurnedBack", incident: id, units: stopped.map(({ unit }) => unit), requestedBy },
    ...aid,
    ...stopped.flatMap(({ unit }) => dropJobText(context, unit)),
    ...cancelJobs(
      incident,
      unsentJobs(incident).filter((job) => losesAll(job.station)),
    ),
    ...neverCalled.map(
      ({ unit }): CentreEvent => ({ type: "UnitReleased", incident: id, unit, release: "turned-back" }),
    ),
    ...stopped
      .filter((each) => !neverCalled.includes(each))
      .flatMap(({ unit }) => sendLetterFor(context, context.index.units.get(unit), "abort")),
  ];
}

/** By voice: those that are out are in status 1, and those that had not left are free. */
export function acknowledgeTurnBack(context: Context, incident: Incident): CentreEvent[] {
  const acknowledge =
    (assignment: Assignment): Decision =>
    (next): CentreEvent[] =>
      hasTurnedOut(assignment)
        ? enterStatus(next, assignment.unit, 1)
        : [{ type: "UnitReleased", incident: incident.id, unit: assignment.unit, release: "turned-back" }];
  return inSequence(context, turningBack(incident).map(acknowledge));
}
