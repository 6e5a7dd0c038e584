import type { ActOnTask, ClaimTask } from "../../../schema/commands.ts";
import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Task } from "../../../schema/task.ts";
import type { Context } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { obligationsOf, tasksOf } from "./reconcile.ts";

function requestedTask({ state }: Context, id: string): { owner: TaskOwner; task: Task } {
  const [kind, ownerId = ""] = id.split(".");
  const owner: TaskOwner = kind === "unit" || kind === "incident" ? { kind, id: ownerId } : { kind: "centre" };
  const task = tasksOf(state, owner).find((each) => each.id === id);
  if (!task) throw new Refusal("unknown-task", "Diese Aufgabe ist bereits erledigt oder entfallen.");
  return { owner, task };
}

function refuseIfClaimed({ claimedBy }: Task, dispatcher: string): void {
  if (claimedBy !== null && claimedBy !== dispatcher) {
    throw new Refusal("task-claimed", `Diese Aufgabe bearbeitet ${claimedBy}.`);
  }
}

/** A claim can always be taken over, so that a dispatcher who has left blocks nothing. */
export function claimTask(context: Context, id: string, { claim }: ClaimTask, dispatcher: string): CentreEvent[] {
  const { owner, task } = requestedTask(context, id);
  if (claim !== "take-over") refuseIfClaimed(task, dispatcher);
  const by = claim === "give-up" ? null : dispatcher;
  return by === task.claimedBy ? [] : [{ type: "TaskClaimed", owner, task: id, by }];
}

export function actOnTask(context: Context, id: string, command: ActOnTask, dispatcher: string): CentreEvent[] {
  const { owner, task } = requestedTask(context, id);
  refuseIfClaimed(task, dispatcher);
  const action = obligationsOf(context, owner)
    .get(id)
    ?.actions.find((each) => each.id === command.action);
  if (!action) throw new Refusal("not-now", "Dieser Schritt ist bei dieser Aufgabe nicht möglich.");
  const events = action.decide?.(command) ?? [];
  if (task.incident === null) return events;

  const note = command.note || null;
  if (!action.decide || action.settles) {
    return [{ type: "TaskSettled", incident: task.incident, task: id, note: note ?? action.label }, ...events];
  }
  return note ? [{ type: "NoteAdded", incident: task.incident, text: note }, ...events] : events;
}
