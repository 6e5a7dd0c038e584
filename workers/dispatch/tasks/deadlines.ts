import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Records } from "../../../schema/state.ts";
import type { Task } from "../../../schema/task.ts";
import { TASK_KINDS } from "../../../schema/task-kinds.ts";
import { expiryOf, queuedJobs } from "../alarm/jobs.ts";
import type { Context } from "../context.ts";
import { liveRecords, ownersAmong, reconcile, tasksOf } from "./reconcile.ts";

export function tasksAmong({ centre, units, incidents }: Records): Task[] {
  return [...(centre ? [centre] : []), ...units, ...incidents].flatMap((record) => record.tasks);
}

export function mostUrgentFirst(tasks: Task[]): Task[] {
  return tasks.toSorted(
    (a, b) => TASK_KINDS.indexOf(a.kind) - TASK_KINDS.indexOf(b.kind) || Date.parse(a.dueAt) - Date.parse(b.dueAt),
  );
}

/** When the passing of time alone will next change these records. */
export function nextDeadline(records: Records): Instant | null {
  const deadlines = [
    ...tasksAmong(records).flatMap((task) => (task.due ? [] : [task.dueAt])),
    ...records.incidents.flatMap(queuedJobs).map(expiryOf),
  ];
  return deadlines.reduce<Instant | null>((first, each) => (first === null || each < first ? each : first), null);
}

export function passDeadlines(context: Context): CentreEvent[] {
  return ownersAmong(liveRecords(context.state))
    .filter((owner) => tasksOf(context.state, owner).some((task) => !task.due && task.dueAt <= context.now))
    .flatMap((owner) => reconcile(context, owner));
}
