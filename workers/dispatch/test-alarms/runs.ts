import type { JobOf, JobSignal } from "../../../schema/agent-protocol.ts";
import { airwayName } from "../../../schema/airway.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Station } from "../../../schema/plan.ts";
import type { CentreRecord } from "../../../schema/state.ts";
import type { Test, TestRun } from "../../../schema/test-alarms.ts";
import { devicesFor } from "../agents/devices.ts";
import type { Context } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { addSeconds, secondsBetween } from "../time.ts";

const CALL_WITHIN_SECONDS = 60;
const MAX_CALLS = 1000;
const MAX_RUNS = 10;
const PAGER_TEXT = "Probealarm, kein Einsatz";

/** With `only`, those of one station. A loop that several share is called once. */
export function callsOf(
  { state, index }: Context,
  { target, areas, exceptAreas, stations }: Test,
  only?: Id,
): TestRun["calls"] {
  const liesIn = (station: Station, ids: Id[]): boolean =>
    index.areasAround(station).some((area) => ids.includes(area));
  const calls = (only ? [index.stations.get(only)] : index.plan.stations)
    .filter((station) => (stations.includes(station.id) || liesIn(station, areas)) && !liesIn(station, exceptAreas))
    .filter(({ kind }) => target !== "warning" && (kind === "office") === (target === "officers"))
    .flatMap(({ id }) => index.loopsAt(id))
    .filter(({ programme }) => (programme === "siren") === (target === "sirens"))
    .filter(
      ({ programme, station }) =>
        programme !== "text" || devicesFor(state, "pager-text", index.airwayOf(station)).length > 0,
    )
    .map(({ code, programme, station }) => ({ loop: code, programme, station }));
  const keyOf = ({ loop, programme, station }: TestRun["calls"][number]): string =>
    `${airwayName(index.airwayOf(station))} ${loop} ${programme}`;
  return [...new Map(calls.map((call) => [keyOf(call), call])).values()];
}

export function obstacleToTest(context: Context, test: Test): string | null {
  const { state } = context;
  const { length } = callsOf(context, test);
  if (state.shelved("sounding").length > 0) return "Es wird gerade für einen Einsatz alarmiert";
  if (length === 0) return "Dafür hat der Alarmplan keine Schleife";
  if (length > MAX_CALLS) return `Es sind mehr als ${MAX_CALLS} Schleifen`;
  return (state.centre.testRuns?.length ?? 0) >= MAX_RUNS ? `Es warten schon ${MAX_RUNS} Probealarme` : null;
}

export function beginTest(context: Context, id: Id, test: Test): CentreEvent[] {
  const obstacle = obstacleToTest(context, test);
  if (obstacle !== null) throw new Refusal("not-now", `${obstacle}.`);
  return [
    {
      type: "TestBegan",
      run: { id, name: test.name, calls: callsOf(context, test), done: 0, failed: [], since: context.now },
    },
  ];
}

/** A test that is running or waiting is not resumed (Dienstanweisung ILS Donau-Iller, 5.12). */
export function stopTests({ state }: Context, stoppedBecause: string): CentreEvent[] {
  return (state.centre.testRuns ?? []).map(({ id }) => ({ type: "TestEnded", run: id, stoppedBecause }));
}

export function testExpiryOf({ testRuns: [run] = [] }: CentreRecord): Instant | null {
  return run ? addSeconds(run.since, CALL_WITHIN_SECONDS) : null;
}

function jobId({ id, done }: TestRun): Id {
  return `test-${id}-${done}`;
}

/** The one call that is next. */
export function testJob({ state, index, now }: Context): JobOf<"five-tone" | "pager-text"> | undefined {
  const [run] = state.centre.testRuns ?? [];
  const call = run?.calls[run.done];
  if (!run || !call) return undefined;
  const validForMs = Math.round(secondsBetween(now, testExpiryOf(state.centre) ?? now) * 1000);
  const common = { id: jobId(run), priority: 3 as const, validForMs, ...index.airwayOf(call.station) };
  return call.programme === "text"
    ? { ...common, kind: "pager-text", ric: call.loop, text: PAGER_TEXT }
    : { ...common, kind: "five-tone", loop: call.loop, programme: call.programme };
}

function tellOf({ state }: Context, { id, name }: TestRun, trouble: string): CentreEvent[] {
  return raiseErrand(
    state,
    { kind: "centre" },
    { kind: "test-alarm", cause: id, text: `Probealarm „${name}“: ${trouble}` },
  );
}

export function reportTestCall(context: Context, { kind, job }: JobSignal): CentreEvent[] {
  const [run] = context.state.centre.testRuns ?? [];
  if (!run || job !== jobId(run) || (kind !== "job-sent" && kind !== "job-failed")) return [];
  const ended: CentreEvent = { type: "TestCallEnded", run: run.id, isSent: kind === "job-sent" };
  if (run.done + 1 < run.calls.length) return [ended];
  const failed = kind === "job-sent" ? run.failed : [...run.failed, run.calls[run.done]?.loop];
  const trouble =
    failed.length > 0 ? tellOf(context, run, `Schleife ${failed.slice(0, 20).join(", ")} nicht ausgelöst`) : [];
  return [ended, { type: "TestEnded", run: run.id, stoppedBecause: null }, ...trouble];
}

export function expireTest(context: Context): CentreEvent[] {
  const { centre } = context.state;
  const [run] = centre.testRuns ?? [];
  if (!run || (testExpiryOf(centre) ?? "") > context.now) return [];
  const cause = "Der Alarmgeber antwortet nicht";
  return [
    ...stopTests(context, cause),
    ...tellOf(context, run, `nach ${run.done} von ${run.calls.length} Schleifen abgebrochen. ${cause}`),
  ];
}
