import type { JobSignal } from "../../../schema/agent-protocol.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { AlarmJob, Incident } from "../../../schema/incident.ts";
import type { Loop } from "../../../schema/plan.ts";
import type { Context } from "../context.ts";
import { localStationOf } from "../incidents/zone-of-incident.ts";
import { tellLeadershipOfTrouble } from "../tasks/leadership.ts";
import { reportTestCall } from "../test-alarms/runs.ts";
import { addSeconds } from "../time.ts";
import { loopsFor } from "./loops.ts";
import { schedule } from "./schedule.ts";

/** The five tones are on air within two seconds, unless the encoder waits for a free channel. */
const READ_BACK_WITHIN_SECONDS = 10;
/** An overdue job has been a task for so long that sounding it now would only surprise everyone. */
const EXPIRES_AFTER_DUE_SECONDS = 300;

type Call = Pick<Loop, "code" | "programme" | "station"> & { id?: Id };

export function expiryOf(job: AlarmJob): Instant {
  return addSeconds(job.dueAt, EXPIRES_AFTER_DUE_SECONDS);
}

export function queuedJobs(incident: Incident): AlarmJob[] {
  return incident.jobs.filter((job) => job.state === "queued");
}

/**
 * A job's id is its incident's id and a number, so that its result finds the incident however late it comes. The number
 * ends in the time: a count alone would recur after a restore, and the agent would take the new job for one it has done.
 */
export function queueJobs(context: Context, incident: Incident, calls: Call[], repeat: boolean): CentreEvent {
  const localStation = localStationOf(context.index, incident);
  const planned = calls.map(
    (call, place): Omit<AlarmJob, "dueAt"> => ({
      id: call.id ?? `${incident.id}-${incident.jobs.length + place + 1}${Date.parse(context.now)}`,
      loop: call.code,
      programme: call.programme,
      station: call.station,
      state: "queued",
      queuedAt: context.now,
      detail: null,
      ...(call.station === localStation && { local: true }),
    }),
  );
  const { jobs, overtaken } = schedule(context, incident, planned);
  return { type: "JobsQueued", incident: incident.id, jobs, repeat, ...(overtaken.length > 0 && { overtaken }) };
}

export function incidentOfJob(job: Id): Id {
  return job.replace(/-\d+$/, "");
}

export function cancelJobs(incident: Incident, jobs: AlarmJob[]): CentreEvent[] {
  return jobs.map((job) => ({ type: "JobCancelled", incident: incident.id, job: job.id }));
}

export function unsentJobs(incident: Incident): AlarmJob[] {
  return incident.jobs.filter((job) => job.state === "queued" || job.state === "failed");
}

export function callOf({ loop, programme, station }: Pick<AlarmJob, "loop" | "programme" | "station">): Call {
  return { code: loop, programme, station };
}

/** Sounds each of the station's loops again, in place of any that failed or still wait. */
export function repeatAlarm(context: Context, incident: Incident, station: Id): CentreEvent[] {
  const isHere = (job: { station: Id }): boolean => job.station === station;
  const earlier = new Map(incident.jobs.filter(isHere).map((job) => [job.loop + job.programme, callOf(job)]));
  const units = incident.assignments.filter(isHere).flatMap(({ unit }) => context.index.units.find(unit) ?? []);
  const calls = earlier.size > 0 ? [...earlier.values()] : loopsFor(context, station, units, []);
  return [...cancelJobs(incident, unsentJobs(incident).filter(isHere)), queueJobs(context, incident, calls, true)];
}

function failJobs(context: Context, incident: Incident, jobs: AlarmJob[], detail: string): CentreEvent[] {
  const [first] = jobs;
  if (!first) return [];
  return [
    ...jobs.map((job): CentreEvent => ({ type: "JobFailed", incident: incident.id, job: job.id, detail })),
    ...tellLeadershipOfTrouble(context, incident, first.station),
  ];
}

/** A call that went out is recorded even if it had been given up, since people have heard it. */
export function reportJob(context: Context, signal: Exclude<JobSignal, { kind: "text-report" }>): CentreEvent[] {
  const incident = context.state.incident(incidentOfJob(signal.job));
  const job = incident?.jobs.find(({ id }) => id === signal.job);
  if (!incident || !job) return reportTestCall(context, signal);
  if (signal.kind === "job-heard") return job.heard ? [] : [{ type: "JobHeard", incident: incident.id, job: job.id }];
  if (job.state === "sent" || job.state === "confirmed") return [];
  if (signal.kind === "job-sent") {
    const maybeTwice = signal.maybeTwice || job.maybeTwice === true;
    const readBack = signal.readBack && { readBackDueAt: addSeconds(context.now, READ_BACK_WITHIN_SECONDS) };
    return [{ type: "JobSent", incident: incident.id, job: job.id, maybeTwice, ...readBack }];
  }
  return job.state === "queued" ? failJobs(context, incident, [job], signal.detail) : [];
}

export function expireJobs(context: Context): CentreEvent[] {
  return context.state.shelved("sounding").flatMap((incident) => {
    const expired = queuedJobs(incident).filter((job) => expiryOf(job) <= context.now);
    return failJobs(context, incident, expired, "Der Alarmgeber hat den Ruf nicht rechtzeitig übernommen.");
  });
}
