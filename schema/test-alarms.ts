import { z } from "zod";
import { Hours, Id, Instant, LoopAddress, Name, numberAmong, Programme } from "./basics.ts";
import { event } from "./event.ts";

export const MAX_TEST_SCHEDULES = 50;

/** Monday is 1. `weeks` counts a weekday within its month, and -1 is the last. Empty `weeks` or `months` mean all. */
export const Recurrence = z.object({
  time: Hours.shape.from,
  weekdays: z.array(z.int().min(1).max(7)).min(1).max(7),
  weeks: z
    .array(numberAmong([1, 2, 3, 4, 5, -1]))
    .max(6)
    .default([]),
  months: z.array(z.int().min(1).max(12)).max(12).default([]),
});
export type Recurrence = z.infer<typeof Recurrence>;

/** No encoder that Leitfeuer drives sends the tone that warns the public, so a "warning" only becomes a task. */
export const TestTarget = z.enum(["pagers", "sirens", "officers", "warning"]);
export type TestTarget = z.infer<typeof TestTarget>;

/** The stations of the `areas` and the `stations`, less those of `exceptAreas`. */
export const Test = z.object({
  name: Name,
  target: TestTarget,
  areas: z.array(Id).max(50).default([]),
  exceptAreas: z.array(Id).max(50).default([]),
  stations: z.array(Id).max(50).default([]),
});
export type Test = z.infer<typeof Test>;

export const SetTestSchedule = Test.extend(Recurrence.shape);
export type SetTestSchedule = z.infer<typeof SetTestSchedule>;

export const TestSchedule = SetTestSchedule.extend({ id: Id, nextAt: Instant });
export type TestSchedule = z.infer<typeof TestSchedule>;

/** Its calls go out one by one, so that a real alarm never finds more than one of them ahead. */
export const TestRun = z.object({
  id: Id,
  name: Name,
  calls: z.array(z.object({ loop: LoopAddress, programme: Programme, station: Id })),
  /** How many calls are over, which of them failed, and since when the next one waits. */
  done: z.int(),
  failed: z.array(LoopAddress),
  since: Instant,
});
export type TestRun = z.infer<typeof TestRun>;

export const TEST_EVENTS = [
  event("TestScheduleSet", { schedule: TestSchedule }),
  event("TestScheduleRemoved", { id: Id }),
  event("TestScheduleAdvanced", { id: Id, nextAt: Instant, skippedBecause: z.string().nullable() }),
  event("TestBegan", { run: TestRun }),
  event("TestCallEnded", { run: Id, isSent: z.boolean() }),
  event("TestEnded", { run: Id, stoppedBecause: z.string().nullable() }),
] as const;

export const TestAlarmsReply = z.object({
  schedules: z.array(TestSchedule.extend({ dates: z.array(Instant), loops: z.int() })),
  running: z.array(z.object({ name: Name, done: z.int(), calls: z.int() })),
});
export type TestAlarmsReply = z.infer<typeof TestAlarmsReply>;

export const AskForTest = z.object({ target: TestTarget.extract(["pagers", "sirens"]), note: Name });
export type AskForTest = z.infer<typeof AskForTest>;
