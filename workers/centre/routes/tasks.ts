import { ActOnTask, ChangeSettings } from "../../../schema/commands.ts";
import { Deadlines } from "../../../schema/profile.ts";
import { Committed, TasksReply } from "../../../schema/replies.ts";
import { deadlinesOf } from "../../dispatch/context.ts";
import { actOnTask } from "../../dispatch/tasks/act-on-task.ts";
import { tasksAmong } from "../../dispatch/tasks/deadlines.ts";
import { liveRecords } from "../../dispatch/tasks/reconcile.ts";
import { ADMINS, DISPATCHERS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed } from "../http/command.ts";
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
  command(
    {
      method: "post",
      path: "/tasks/{id}",
      summary: "Takes one of the task's actions",
      roles: DISPATCHERS,
      body: ActOnTask,
      reply: Committed,
    },
    ({ id, body }) =>
      (context) =>
        actOnTask(context, id, body),
    committed,
  ),
  endpoint(
    { method: "get", path: "/settings", summary: "The deadlines in force", roles: READERS, reply: Deadlines },
    ({ ledger }) => deadlinesOf(ledger.context()),
  ),
  command(
    {
      method: "patch",
      path: "/settings",
      summary: "Overrides the profile's deadlines",
      roles: ADMINS,
      body: ChangeSettings,
      reply: Committed,
    },
    ({ body }) =>
      () =>
        Object.keys(body).length > 0 ? [{ type: "SettingsChanged", settings: body }] : [],
    committed,
  ),
];
