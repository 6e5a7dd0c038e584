import type { Task, TaskKind } from "../../../schema/task.ts";
import { TASK_KINDS } from "../../../schema/task-kinds.ts";

/** Until they fall due, these would announce a failure that has not happened. */
const HIDDEN_UNTIL_DUE: TaskKind[] = ["alarm-failed", "not-alarmed"];

/** What is due, most urgent first; then the running deadlines, soonest first. */
export function tasksToShow(tasks: Task[]): { due: Task[]; running: Task[] } {
  const bySoonest = tasks.toSorted((a, b) => a.dueAt.localeCompare(b.dueAt));
  return {
    due: bySoonest.filter((task) => task.due).sort((a, b) => TASK_KINDS.indexOf(a.kind) - TASK_KINDS.indexOf(b.kind)),
    running: bySoonest.filter((task) => !task.due && !HIDDEN_UNTIL_DUE.includes(task.kind)),
  };
}

/** A brigade has its full time to answer before it is alarmed again (Dienstanweisung ILS Donau-Iller, 1.2). */
export function actionsToOffer({ actions, due }: Task): Task["actions"] {
  return actions.filter(({ id }) => due || id !== "repeat-alarm");
}
