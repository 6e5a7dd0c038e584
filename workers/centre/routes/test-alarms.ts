import { z } from "zod";
import { Id } from "../../../schema/basics.ts";
import { nextDates } from "../../../schema/recurrence.ts";
import { Committed } from "../../../schema/replies.ts";
import { AskForTest, SetTestSchedule, Test, TestAlarmsReply } from "../../../schema/test-alarms.ts";
import type { Context } from "../../dispatch/context.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { beginTest, callsOf, stopTests } from "../../dispatch/test-alarms/runs.ts";
import { askForTest, setTestSchedule } from "../../dispatch/test-alarms/schedules.ts";
import type { Credential } from "../access/credentials.ts";
import { covers, PLAN_READERS, PLANNERS } from "../access/gate.ts";
import { reaches } from "../access/reach.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed, dispatcherCommand } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { validate } from "../http/input.ts";

const DATES_SHOWN = 5;

function isOwn(context: Context, caller: Credential, { areas, stations }: Test): boolean {
  return (
    !caller.area ||
    (areas.every((area) => covers(caller, { area }, context.index)) &&
      stations.every((station) => reaches(context, caller, station)))
  );
}

/** Neither the schedule that has this id nor the one that is to have it may reach past a planner's district. */
function refuseForeign(context: Context, caller: Credential, id: Id, next: Test[]): void {
  const tests = [...(context.state.centre.testSchedules?.filter((each) => each.id === id) ?? []), ...next];
  if (tests.length === 0) throw new Refusal("not-found", "Diesen Probealarm gibt es nicht.");
  if (!tests.every((test) => isOwn(context, caller, test)))
    throw new Refusal("forbidden", "Dieser Probealarm reicht über Ihren Landkreis hinaus.");
}

export const testAlarmEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/test-alarms",
      summary: "The schedules with their next dates, and the tests under way",
      roles: PLAN_READERS,
      reply: TestAlarmsReply,
    },
    ({ ledger }, { caller }) => {
      const context = ledger.context();
      const { testSchedules = [], testRuns = [] } = context.state.centre;
      return {
        schedules: testSchedules
          .filter((each) => isOwn(context, caller, each))
          .map((each) => ({
            ...each,
            dates: nextDates(each, context.now, context.index.plan.timeZone, DATES_SHOWN),
            loops: callsOf(context, each).length,
          })),
        running: testRuns.map(({ name, done, calls }) => ({ name, done, calls: calls.length })),
      };
    },
  ),
  command(
    {
      method: "put",
      path: "/test-alarms/{id}",
      summary: "Sets a schedule, under an id of the caller's choice",
      roles: PLANNERS,
      body: SetTestSchedule,
      reply: Committed,
    },
    (context, { id, caller, body }) => {
      refuseForeign(context, caller, id, [body]);
      return setTestSchedule(context, validate(z.object({ id: Id.max(60) }), { id }).id, body);
    },
    committed,
  ),
  command(
    { method: "delete", path: "/test-alarms/{id}", summary: "Removes a schedule", roles: PLANNERS, reply: Committed },
    (context, { id, caller }) => {
      refuseForeign(context, caller, id, []);
      return [{ type: "TestScheduleRemoved", id }];
    },
    committed,
  ),
  dispatcherCommand("/test-runs", "Sounds a test now", Test, (context, { body }) =>
    beginTest(context, crypto.randomUUID(), body),
  ),
  dispatcherCommand("/test-runs/stop", "Ends all tests", z.object({}), (context) =>
    stopTests(context, "Von Hand beendet"),
  ),
  command(
    {
      method: "post",
      path: "/test-wishes",
      summary: "A brigade asks the dispatchers for a test",
      roles: ["commander"],
      body: AskForTest,
      reply: Committed,
    },
    (context, { caller, body }) => askForTest(context, caller.station ?? "", body),
    committed,
  ),
];
