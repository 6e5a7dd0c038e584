import { ActOnTask, ChangeSettings, ClaimTask, SetExceptional } from "../../../schema/commands.ts";
import { Settings } from "../../../schema/profile.ts";
import { Committed, TasksReply } from "../../../schema/replies.ts";
import { deadlinesOf } from "../../dispatch/context.ts";
import { eraseAfterDays } from "../../dispatch/erasure/period.ts";
import { actOnTask, claimTask } from "../../dispatch/tasks/act-on-task.ts";
import { tasksAmong } from "../../dispatch/tasks/deadlines.ts";
import { liveRecords } from "../../dispatch/tasks/reconcile.ts";
import { ADMINS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed, dispatcherCommand } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { splitTasks } from "../incident-reply.ts";

export const taskEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/tasks",
      summary: "All tasks and running deadlines, most urgent first",
      roles: READERS,
      reply: TasksReply,
    },
    ({ ledger }) => splitTasks(tasksAmong(liveRecords(ledger.state))),
  ),
  dispatcherCommand("/tasks/{id}", "Takes one of the task's actions", ActOnTask, (context, { id, body, caller }) =>
    actOnTask(context, id, body, caller.name),
  ),
  dispatcherCommand(
    "/tasks/{id}/claim",
    "Claims a task, so that nobody else acts on it",
    ClaimTask,
    (context, { id, body, caller }) => claimTask(context, id, body, caller.name),
  ),
  dispatcherCommand("/exceptional", "Switches the Ausnahmezustand", SetExceptional, ({ state }, { body }) =>
    state.centre.exceptional === body.active ? [] : [{ type: "ExceptionalChanged", active: body.active }],
  ),
  endpoint(
    {
      method: "get",
      path: "/settings",
      summary: "The deadlines and the erasure period in force",
      roles: READERS,
      reply: Settings,
    },
    ({ ledger }) => ({ ...deadlinesOf(ledger.context()), eraseAfterDays: eraseAfterDays(ledger.context()) }),
  ),
  command(
    {
      method: "patch",
      path: "/settings",
      summary: "Overrides the profile's deadlines and erasure period",
      roles: ADMINS,
      body: ChangeSettings,
      reply: Committed,
    },
    (_, { body }) => (Object.keys(body).length > 0 ? [{ type: "SettingsChanged", settings: body }] : []),
    committed,
  ),
];
