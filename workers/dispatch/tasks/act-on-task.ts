import type { ActOnTask } from "../../../schema/commands.ts";
import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { obligationsOf } from "./reconcile.ts";

function ownerOf(task: string): TaskOwner {
  const [kind, id = ""] = task.split(".");
  return kind === "unit" || kind === "incident" ? { kind, id } : { kind: "centre" };
}

export function actOnTask(context: Context, task: string, command: ActOnTask): CentreEvent[] {
  const owner = ownerOf(task);
  const obligation = obligationsOf(context, owner).get(task);
  if (!obligation) throw new Refusal("unknown-task", "Diese Aufgabe ist bereits erledigt oder entfallen.");
  const action = obligation.actions.find(({ id }) => id === command.action);
  if (!action) throw new Refusal("invalid-request", "Dieser Schritt ist bei dieser Aufgabe nicht möglich.");
  if (owner.kind !== "incident") return action.decide?.() ?? [];

  const note = command.note || null;
  if (!action.decide) return [{ type: "TaskSettled", incident: owner.id, task, note: note ?? action.label }];
  return [...action.decide(), ...(note ? [{ type: "NoteAdded", incident: owner.id, text: note } as const] : [])];
}
