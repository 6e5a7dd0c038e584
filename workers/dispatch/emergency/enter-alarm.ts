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

/** Of two alarms for one unit, the one that its brigade has heard keeps it; the centre's, if it has heard both. */
function freeUnit(context: Context, incident: Incident, unit: Unit): CentreEvent[] {
  const live = context.state.unit(unit.id);
  const conflict = (id: Id, what: string): CentreEvent[] => raiseConflict(context, id, `${unit.name} ${what}`);
  const engagement = engagementOf(context.state, unit.id);
  if (live?.available) return releaseFromEarlierIncidents(context, [unit], "reassigned");
  if (engagement?.incident.id === incident.id) return conflict(incident.id, "wurde ein zweites Mal alarmiert");
  if (live?.condition === "not-ready") {
    return [
      ...releaseFromEarlierIncidents(context, [unit], "reassigned"),
      ...conflict(incident.id, "wurde alarmiert, ist aber nicht einsatzbereit gemeldet"),
    ];
  }
  if (!engagement) return [];
  const { incident: other, assignment } = engagement;
  if (hasTurnedOut(assignment) || hasBeenCalled(other, unit.station)) {
    return [
      ...conflict(incident.id, `wurde alarmiert, bleibt aber im ${titleOf(other)}. Bitte klären, wohin es fährt`),
      ...conflict(other.id, `wurde auch für den ${titleOf(incident)} alarmiert. Bitte klären, wohin es fährt`),
    ];
  }
  const isLast = !other.assignments.some(
    (each) => each !== assignment && each.station === unit.station && isAtWork(each),
  );
  return [
    ...cancelJobs(other, isLast ? unsentJobs(other).filter(({ station }) => station === unit.station) : []),
    ...releaseFromEarlierIncidents(context, [unit], "moved"),
    ...conflict(other.id, `wurde für den ${titleOf(incident)} alarmiert und fehlt hier`),
  ];
}

export function enterAlarm(context: Context, action: EmergencyActionOf<"alarmed">, agent: Id): CentreEvent[] {
  const { index } = context;
  const { incident: id, alarm } = action;
  const claim = ({ unit }: { unit: Id }): Decision => {
    const planned = index.units.find(unit);
    return (next): CentreEvent[] =>
      planned
        ? freeUnit(next, requestedIncident(next.state, id), planned)
        : raiseConflict(next, id, "Ein alarmiertes Einsatzmittel steht nicht mehr im Alarmplan");
  };
  return inSequence(context, [
    (): CentreEvent[] => reopenIfClosed(context, id),
    ...alarm.units.map(claim),
    ({ state }): CentreEvent[] => {
      const units = alarm.units.filter(({ unit }) => index.units.find(unit) && state.unit(unit)?.incident === null);
      const stations = alarm.stations.filter((station) => index.stations.find(station));
      return [{ ...alarm, type: "Alarmed", incident: id, units, stations }];
    },
    (next): CentreEvent[] => enterJobs(next, action, agent),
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
