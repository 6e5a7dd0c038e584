import type { Id, Instant } from "../../../schema/basics.ts";
import type { AlarmJob, Assignment, Incident, StationAlarm } from "../../../schema/incident.ts";
import { changeUnitState } from "./assignments.ts";
import type { Draft } from "./draft.ts";
import type { Evolvers } from "./evolver.ts";

/** Each alarm of a station awaits its own answer. */
function withAlarmedStations(incident: Incident, stations: Id[], at: Instant): StationAlarm[] {
  const all = new Set([...incident.stations.map(({ station }) => station), ...stations]);
  return [...all].map((station) => {
    const earlier = incident.stations.find((alarm) => alarm.station === station);
    return earlier && !stations.includes(station) ? earlier : { station, alarmedAt: at, confirmedAt: null };
  });
}

function changeJob(draft: Draft, incident: Id, id: Id, change: Partial<AlarmJob>): void {
  draft.changeIncident(incident, ({ jobs }) => ({
    jobs: jobs.map((job) => (job.id === id ? { ...job, ...change } : job)),
  }));
}

function confirmSentJobs(draft: Draft, incident: Id): void {
  draft.changeIncident(incident, ({ jobs, stations }) => {
    const hasAnswered = (id: Id): boolean => stations.some(({ station, confirmedAt }) => station === id && confirmedAt);
    return {
      jobs: jobs.map((job) =>
        job.state === "sent" && hasAnswered(job.station) ? { ...job, state: "confirmed" } : job,
      ),
    };
  });
}

export const alarmEvolvers = {
  Alarmed(draft, event, at): void {
    const assignments = event.units.map(
      (unit): Assignment => ({
        ...unit,
        alarmedAt: at,
        enRouteAt: null,
        onSceneAt: null,
        returningAt: null,
        releasedAt: null,
        release: null,
      }),
    );
    draft.changeIncident(event.incident, (incident) => ({
      planVersion: event.planVersion,
      alarmedAt: incident.alarmedAt ?? at,
      stations: withAlarmedStations(incident, event.stations, at),
      assignments: [...incident.assignments, ...assignments],
      announcement: event.announcement,
      measures: event.measures,
    }));
    for (const { unit } of event.units) changeUnitState(draft, unit, { incident: event.incident });
  },

  AlarmConfirmed(draft, { incident, station }, at): void {
    draft.changeIncident(incident, ({ stations }) => ({
      stations: stations.map((alarm) => (alarm.station === station ? { ...alarm, confirmedAt: at } : alarm)),
    }));
    confirmSentJobs(draft, incident);
  },

  JobsQueued(draft, { incident: id, jobs, repeat }, at): void {
    const repeated = repeat ? jobs.map((job) => job.station) : [];
    draft.changeIncident(id, (incident) => ({
      jobs: [...incident.jobs, ...jobs],
      stations: withAlarmedStations(incident, repeated, at),
    }));
  },

  JobSent(draft, { incident, job }): void {
    changeJob(draft, incident, job, { state: "sent", detail: null });
    confirmSentJobs(draft, incident);
  },

  JobFailed(draft, { incident, job, detail }): void {
    changeJob(draft, incident, job, { state: "failed", detail });
  },

  JobCancelled(draft, { incident, job }): void {
    changeJob(draft, incident, job, { state: "cancelled" });
  },
} satisfies Partial<Evolvers>;
