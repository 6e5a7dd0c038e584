import type { Priority } from "./basics.ts";
import type { AlarmJob, Incident } from "./incident.ts";

/** A five-tone call holds its channel for 7.6 s. */
export const SECONDS_PER_CALL = 8;

export interface WaitingJob {
  job: AlarmJob;
  incident: Incident;
}

/** Lower goes first: urgent incidents, and among those the local brigades. */
export function rankOf(priority: Priority, { local }: Pick<AlarmJob, "local">): number {
  return priority * 2 + (local ? 0 : 1);
}

/** Every job that waits, in the order to send them. Equal ranks keep the order of alarming. */
export function alarmQueue(incidents: Incident[]): WaitingJob[] {
  return incidents
    .flatMap((incident) => incident.jobs.filter(({ state }) => state === "queued").map((job) => ({ job, incident })))
    .sort(
      (a, b) =>
        rankOf(a.incident.priority, a.job) - rankOf(b.incident.priority, b.job) ||
        Date.parse(a.job.queuedAt) - Date.parse(b.job.queuedAt),
    );
}
