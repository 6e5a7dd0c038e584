import { computed, effect } from "@preact/signals";
import type { ActOnTask, ClaimTask } from "../../../schema/commands.ts";
import type { Task } from "../../../schema/task.ts";
import { session } from "../../centre/access.ts";
import { command, type Outcome } from "../../centre/api.ts";
import { isLive } from "../../centre/link.ts";
import { centre, incidents, unitStates } from "../../centre/records.ts";
import { tasksToShow } from "./task-order.ts";

function tasksOf(record: { tasks: Task[] }): Task[] | undefined {
  return record.tasks.length > 0 ? record.tasks : undefined;
}

const ofCentre = computed(() => centre.value?.tasks ?? []);
const ofUnits = unitStates.view(tasksOf);
const ofIncidents = incidents.view(tasksOf);

export const tasks = computed(() => tasksToShow([ofCentre.value, ...ofUnits.value, ...ofIncidents.value].flat()));

/** All that waits for a dispatcher, in the task list or at the radio desk. */
export const waitingTasks = computed(() => [...new Set([...tasks.value.due, ...tasks.value.queue])]);

export function isSomeoneElses({ claimedBy }: Task): boolean {
  return claimedBy !== null && claimedBy !== session.value?.name;
}

export function actOnTask({ id }: Task, body: ActOnTask): Promise<Outcome<unknown>> {
  return command(`/tasks/${encodeURIComponent(id)}`, body);
}

export function claimTask({ id }: Task, claim: ClaimTask["claim"]): Promise<Outcome<unknown>> {
  return command(`/tasks/${encodeURIComponent(id)}/claim`, { claim });
}

export function keepTitle(): () => void {
  return effect(() => {
    const waiting = waitingTasks.value;
    const count = waiting.length > 0 ? `(${waiting.length}) ` : "";
    const emergency = waiting.some(({ kind }) => kind === "emergency") ? "NOTRUF · " : "";
    document.title = isLive.value ? `${count}${emergency}Leitfeuer` : "Getrennt · Leitfeuer";
    return (): void => {
      document.title = "Leitfeuer";
    };
  });
}
