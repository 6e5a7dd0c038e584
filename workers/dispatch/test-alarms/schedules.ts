import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { nextDates } from "../../../schema/recurrence.ts";
import {
  type AskForTest,
  MAX_TEST_SCHEDULES,
  type Recurrence,
  type SetTestSchedule,
  type TestSchedule,
} from "../../../schema/test-alarms.ts";
import { type Context, type Decision, inSequence } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { secondsBetween } from "../time.ts";
import { beginTest, obstacleToTest } from "./runs.ts";

/** People know the hour of a test. Any later they would take it for an alarm. */
const LATEST_START_SECONDS = 300;

function nextAfter({ index, now }: Context, recurrence: Recurrence): Instant {
  const [next] = nextDates(recurrence, now, index.plan.timeZone, 1);
  if (!next) throw new Refusal("invalid-request", "Diesen Termin gibt es nie.");
  return next;
}

export function setTestSchedule(context: Context, id: Id, schedule: SetTestSchedule): CentreEvent[] {
  const { state, index } = context;
  const others = state.centre.testSchedules?.filter((each) => each.id !== id) ?? [];
  if (others.length >= MAX_TEST_SCHEDULES)
    throw new Refusal("too-many", `Es gibt schon ${MAX_TEST_SCHEDULES} Probealarme.`);
  const { areas, exceptAreas, stations } = schedule;
  const unknown =
    [...areas, ...exceptAreas].find((area) => !index.areas.find(area)) ??
    stations.find((each) => !index.stations.find(each));
  if (unknown) throw new Refusal("invalid-scope", `„${unknown}“ steht nicht im Alarmplan.`);
  if (areas.length + stations.length === 0)
    throw new Refusal("invalid-scope", "Ein Probealarm braucht einen Bereich oder eine Feuerwehr.");
  return [{ type: "TestScheduleSet", schedule: { ...schedule, id, nextAt: nextAfter(context, schedule) } }];
}

function keepDate(context: Context, schedule: TestSchedule): CentreEvent[] {
  const { id, name, target, nextAt } = schedule;
  const isLate = secondsBetween(nextAt, context.now) > LATEST_START_SECONDS;
  const skippedBecause = isLate
    ? "Der Termin ist verstrichen"
    : target === "warning"
      ? null
      : obstacleToTest(context, schedule);
  const advanced: CentreEvent = {
    type: "TestScheduleAdvanced",
    id,
    nextAt: nextAfter(context, schedule),
    skippedBecause,
  };
  const cause = `${id}-${Date.parse(nextAt)}`;
  const tell = (text: string): CentreEvent[] => [
    advanced,
    ...raiseErrand(context.state, { kind: "centre" }, { kind: "test-alarm", cause, text }),
  ];
  if (skippedBecause !== null) return tell(`Probealarm „${name}“ ist ausgefallen: ${skippedBecause}`);
  if (target === "warning") return tell(`Probealarm „${name}“: Warnton jetzt am Alarmgeber auslösen`);
  return [advanced, ...beginTest(context, cause, schedule)];
}

export function passTestDates(context: Context): CentreEvent[] {
  const due = context.state.centre.testSchedules?.filter(({ nextAt }) => nextAt <= context.now) ?? [];
  return inSequence(
    context,
    due.map(
      (schedule): Decision =>
        (next): CentreEvent[] =>
          keepDate(next, schedule),
    ),
  );
}

/** AAO Landkreis Cham, section 3. Only a dispatcher sounds it. */
export function askForTest({ state, index }: Context, station: Id, { target, note }: AskForTest): CentreEvent[] {
  const text = `${index.stations.nameOf(station)} bittet um einen Probealarm der ${target === "sirens" ? "Sirenen" : "Melder"}: ${note}`;
  return raiseErrand(state, { kind: "centre" }, { kind: "test-alarm", cause: `wish-${station}-${target}`, text });
}
