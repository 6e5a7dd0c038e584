import type { Id } from "../../../schema/basics.ts";
import type { EmergencyActionOf } from "../../../schema/emergency.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import { callOf, cancelJobs, queueJobs, unsentJobs } from "../alarm/jobs.ts";
import { releaseFromEarlierIncidents } from "../alarm/send-out.ts";
import { type Context, type Decision, engagementOf, inSequence, requestedIncident } from "../context.ts";
import { reopenIncident } from "../incidents/close-incident.ts";
import { hasTurnedOut, isAtWork } from "../state/assignments.ts";
import { listed } from "../timeline/describer.ts";
import { raiseConflict } from "./conflict.ts";

type Sounded = EmergencyActionOf<"alarmed" | "repeated">;

function titleOf({ number, keywordName, location }: Incident): string {
  return `Einsatz ${number} (${keywordName}, ${location.label})`;
}

/** People have been called out, so the incident is open whatever the centre thought. */
function reopenIfClosed(context: Context, id: Id): CentreEvent[] {
  if (requestedIncident(context.state, id).state === "open") return [];
  return [
    ...reopenIncident(context, id, "Im Notbetrieb wurde dafür alarmiert"),
    ...raiseConflict(context, id, "Für diesen Einsatz wurde alarmiert, obwohl die Leitstelle ihn abgeschlossen hatte"),
  ];
}

/** The jobs keep their ids, under which the agent reports them, and stay with that agent. */
function enterJobs(context: Context, { type, incident: id, jobs }: Sounded, agent: Id): CentreEvent[] {
  if (jobs.length === 0) return [];
  const calls = jobs.map((job) => ({ ...callOf(job), id: job.id }));
  return [
    queueJobs(context, requestedIncident(context.state, id), calls, type === "repeated"),
    ...jobs.map((job): CentreEvent => ({ type: "JobHandedOut", incident: id, job: job.id, agent })),
  ];
}

function hasBeenCalled({ jobs, stations }: Incident, id: Id): boolean {
  return (
    stations.some(({ station, confirmedAt }) => station === id && confirmedAt) ||
    jobs.some(({ station, state }) => station === id && (state === "sent" || state === "confirmed"))
  );
}

/** What a dispatcher must hear of a unit, on which incident. */
type Note = (incident: Id, what: string) => void;

/** Of two alarms for one unit, the one that its brigade has heard keeps it; the centre's, if it has heard both. */
function freeUnit(context: Context, incident: Incident, unit: Unit, note: Note): CentreEvent[] {
  const live = context.state.unit(unit.id);
  const engagement = engagementOf(context.state, unit.id);
  if (live?.available) return releaseFromEarlierIncidents(context, [unit], "reassigned");
  if (engagement?.incident.id === incident.id) {
    note(incident.id, "Ein zweites Mal alarmiert");
    return [];
  }
  if (live?.condition === "not-ready") {
    note(incident.id, "Alarmiert, aber nicht einsatzbereit gemeldet");
    return releaseFromEarlierIncidents(context, [unit], "reassigned");
  }
  if (!engagement) return [];
  const { incident: other, assignment } = engagement;
  if (hasTurnedOut(assignment) || hasBeenCalled(other, unit.station)) {
    note(incident.id, `Alarmiert, aber weiter im ${titleOf(other)} geführt. Bitte das Ziel klären`);
    note(other.id, `Auch für den ${titleOf(incident)} alarmiert. Bitte das Ziel klären`);
    return [];
  }
  note(other.id, `Für den ${titleOf(incident)} alarmiert und hier abgezogen`);
  const isLast = !other.assignments.some(
    (each) => each !== assignment && each.station === unit.station && isAtWork(each),
  );
  return [
    ...cancelJobs(other, isLast ? unsentJobs(other).filter(({ station }) => station === unit.station) : []),
    ...releaseFromEarlierIncidents(context, [unit], "moved"),
  ];
}

/** Without the units that stay elsewhere, and without a station that is left with none of them. */
function alarmedEvent({ state, index }: Context, { incident, alarm }: EmergencyActionOf<"alarmed">): CentreEvent {
  const units = alarm.units.filter(({ unit }) => index.units.find(unit) && state.unit(unit)?.incident === null);
  const sends = (some: typeof units, id: Id): boolean => some.some(({ station }) => station === id);
  const stations = alarm.stations.filter(
    (id) => index.stations.find(id) && sends(units, id) === sends(alarm.units, id),
  );
  return { ...alarm, type: "Alarmed", incident, units, stations };
}

export function enterAlarm(context: Context, action: EmergencyActionOf<"alarmed">, agent: Id): CentreEvent[] {
  const { incident: id, alarm } = action;
  const notes: { incident: Id; what: string; name: string }[] = [];
  const claim =
    ({ unit, station }: { unit: Id; station: Id }): Decision =>
    (next): CentreEvent[] => {
      const planned = next.index.units.find(unit);
      const name = planned?.name ?? `ein Einsatzmittel von ${next.index.stations.find(station)?.name ?? "früher"}`;
      const note: Note = (incident, what) => void notes.push({ incident, what, name });
      if (!planned) note(id, "Alarmiert, aber nicht mehr im Alarmplan");
      return planned ? freeUnit(next, requestedIncident(next.state, id), planned, note) : [];
    };
  const conflicts = (): Decision[] =>
    [...Map.groupBy(notes, ({ incident, what }) => incident + what).values()].map(
      (alike) => (next) =>
        raiseConflict(next, alike[0]?.incident, `${alike[0]?.what}: ${listed(alike.map(({ name }) => name))}`),
    );
  return inSequence(context, [
    (): CentreEvent[] => reopenIfClosed(context, id),
    ...alarm.units.map(claim),
    (next): CentreEvent[] => [alarmedEvent(next, action)],
    (next): CentreEvent[] => enterJobs(next, action, agent),
    (next): CentreEvent[] => inSequence(next, conflicts()),
  ]);
}

export function enterRepeat(context: Context, action: EmergencyActionOf<"repeated">, agent: Id): CentreEvent[] {
  const incident = requestedIncident(context.state, action.incident);
  const unsent = unsentJobs(incident).filter(({ station }) => station === action.station);
  return inSequence(context, [
    (): CentreEvent[] => [...reopenIfClosed(context, incident.id), ...cancelJobs(incident, unsent)],
    (next): CentreEvent[] => enterJobs(next, action, agent),
  ]);
}
