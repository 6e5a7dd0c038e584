import type { Id, Instant } from "../../../schema/basics.ts";
import type { EventOf } from "../../../schema/events.ts";
import type { AlarmJob, Incident, StationAlarm } from "../../../schema/incident.ts";
import { bindUnit, hasTurnedOut, isAtWork, newAssignment } from "./assignments.ts";
import type { Draft } from "./draft.ts";
import { markReplaced } from "./evolve-forces.ts";
import type { Evolvers } from "./evolver.ts";
import { withMeasures } from "./measures.ts";

/** Each alarm of a station awaits its own answer, unless an earlier one still holds or is still awaited. */
function withAlarmedStations(incident: Incident, event: EventOf<"Alarmed">, at: Instant): StationAlarm[] {
  const awaited = event.stations.filter((station) => !event.stillConfirmed.includes(station));
  return [...new Set([...incident.stations.map(({ station }) => station), ...awaited])].map((station) => {
    const earlier = incident.stations.find((alarm) => alarm.station === station);
    const isRunning =
      !earlier?.confirmedAt &&
      incident.assignments.some((each) => each.station === station && isAtWork(each) && !hasTurnedOut(each));
    if (earlier && (isRunning || !awaited.includes(station))) return earlier;
    return { station, alarmedAt: at, confirmedAt: null, silent: false, byCommander: station === event.byCommander };
  });
}

function changeStations(
  draft: Draft,
  incident: Id,
  change: (alarm: StationAlarm) => Partial<StationAlarm> | false,
): void {
  draft.changeIncident(incident, ({ stations }) => ({
    stations: stations.map((alarm) => {
      const changed = change(alarm);
      return changed ? { ...alarm, ...changed } : alarm;
    }),
  }));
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
    markReplaced(draft, event.incident, event.replaces);
    draft.changeIncident(event.incident, (incident) => ({
      planVersion: event.planVersion,
      alarmedAt: incident.alarmedAt ?? at,
      awaitingAlarm: event.purpose === "chain" ? null : incident.awaitingAlarm,
      stations: withAlarmedStations(incident, event, at),
      assignments: [
        ...incident.assignments,
        ...event.units.map((each) => ({ ...newAssignment(each.unit, each.station, at), ...each })),
      ],
      announcement: event.announcement,
      measures: withMeasures(incident.measures, event.measures, at),
    }));
    for (const { unit } of event.units) bindUnit(draft, unit, event.incident);
  },

  AlarmConfirmed(draft, { incident, station }, at): void {
    changeStations(draft, incident, (alarm) => alarm.station === station && { confirmedAt: at });
    confirmSentJobs(draft, incident);
  },

  StationSilent(draft, { incident, station }): void {
    changeStations(draft, incident, (alarm) => alarm.station === station && { silent: true });
  },

  JobsQueued(draft, { incident, jobs, repeat, overtaken = [] }, at): void {
    for (const each of overtaken) changeJob(draft, each.incident, each.job, { dueAt: each.dueAt });
    draft.changeIncident(incident, (before) => ({ jobs: [...before.jobs, ...jobs] }));
    const isAwaitedAnew = (alarm: StationAlarm): boolean =>
      repeat && !alarm.confirmedAt && jobs.some((job) => job.station === alarm.station);
    changeStations(draft, incident, (alarm) => isAwaitedAnew(alarm) && { alarmedAt: at, byCommander: false });
  },

  JobSent(draft, { incident, job, maybeTwice, readBackDueAt }): void {
    const marks = { ...(maybeTwice && { maybeTwice }), ...(readBackDueAt && { readBackDueAt }) };
    changeJob(draft, incident, job, { state: "sent", detail: null, ...marks });
    confirmSentJobs(draft, incident);
  },

  JobsPostponed(draft, { postponed }): void {
    for (const { incident, job, dueAt } of postponed) changeJob(draft, incident, job, { dueAt });
  },

  JobHandedOut(draft, { incident, job, agent }, at): void {
    const holder = draft.incident(incident)?.jobs.find(({ id }) => id === job)?.heldBy ?? agent;
    changeJob(draft, incident, job, { heldBy: agent, heldSince: at, ...(holder !== agent && { maybeTwice: true }) });
  },

  JobHeard(draft, { incident, job }): void {
    changeJob(draft, incident, job, { heard: true });
  },

  JobFailed(draft, { incident, job, detail }): void {
    changeJob(draft, incident, job, { state: "failed", detail });
  },

  JobCancelled(draft, { incident, job }): void {
    changeJob(draft, incident, job, { state: "cancelled" });
  },

  DeliveriesQueued(draft, { incident, deliveries: added }): void {
    draft.changeIncident(incident, ({ deliveries = [] }) => ({ deliveries: [...deliveries, ...added] }));
  },

  DeliveryEnded(draft, { incident, delivery, state, detail }): void {
    draft.changeIncident(incident, ({ deliveries }) => ({
      deliveries: deliveries?.map((each) => (each.id === delivery ? { ...each, state, detail } : each)),
    }));
  },
} satisfies Partial<Evolvers>;
