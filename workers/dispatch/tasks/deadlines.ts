import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { CentreRecord, Records } from "../../../schema/state.ts";
import type { Task } from "../../../schema/task.ts";
import { TASK_KINDS } from "../../../schema/task-kinds.ts";
import { expireJobs, expiryOf, queuedJobs } from "../alarm/jobs.ts";
import type { Context, Decision } from "../context.ts";
import { expireLetters, letterExpiryOf } from "../radio-desk/letters.ts";
import { expireTexts, textExpiryOf } from "../radio-desk/text-delivery.ts";
import { absenceTurns, passAbsences } from "../readiness/absences.ts";
import { exerciseEnds, passExercises } from "../readiness/exercises.ts";
import type { StateView } from "../state/centre-state.ts";
import { expireTest, testExpiryOf } from "../test-alarms/runs.ts";
import { passTestDates } from "../test-alarms/schedules.ts";
import { earliest } from "../time.ts";
import { ownersAmong, reconcile, tasksOf } from "./reconcile.ts";

export function tasksAmong({ centre, units, incidents }: Records): Task[] {
  return [...(centre ? [centre] : []), ...units, ...incidents].flatMap((record) => record.tasks);
}

export function mostUrgentFirst(tasks: Task[]): Task[] {
  return tasks.toSorted(
    (a, b) => TASK_KINDS.indexOf(a.kind) - TASK_KINDS.indexOf(b.kind) || Date.parse(a.dueAt) - Date.parse(b.dueAt),
  );
}

function calendarOf(centre: CentreRecord): (Instant | null)[] {
  const dates = centre.testSchedules?.map(({ nextAt }) => nextAt) ?? [];
  return [...absenceTurns(centre), ...exerciseEnds(centre), testExpiryOf(centre), ...dates];
}

export function deadlinesOf(records: Records): (Instant | null)[] {
  return [
    ...tasksAmong(records).map((task) => (task.due ? null : task.dueAt)),
    ...records.incidents.flatMap(queuedJobs).map(expiryOf),
    ...records.units.map(letterExpiryOf),
    ...records.units.map(textExpiryOf),
    ...(records.centre ? calendarOf(records.centre) : []),
  ];
}

/** When the passing of time alone will next change these records. */
export function nextDeadline(records: Records): Instant | null {
  return earliest(deadlinesOf(records));
}

/** All records that the passing of time may change. */
export function timedRecords(state: StateView): Records {
  return { centre: state.centre, units: state.units(), incidents: state.shelved("timed") };
}

function passDeadlines(context: Context): CentreEvent[] {
  return ownersAmong(timedRecords(context.state))
    .filter((owner) => tasksOf(context.state, owner).some((task) => !task.due && task.dueAt <= context.now))
    .flatMap((owner) => reconcile(context, owner));
}

const ALWAYS_PASSING: Decision[] = [expireJobs, expireLetters, expireTexts, passAbsences, passExercises];

/** All that the clock alone decides. */
export const PASSING_OF_TIME: Decision[] = [...ALWAYS_PASSING, expireTest, passTestDates, passDeadlines];

/** Emergency mode sounds no test alarm, so it must not tell of one either. */
export const PASSING_IN_EMERGENCY: Decision[] = [...ALWAYS_PASSING, passDeadlines];
