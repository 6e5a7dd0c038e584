import type { TaskOwner } from "../../../schema/events.ts";
import type { Task } from "../../../schema/task.ts";
import type { Draft } from "./draft.ts";
import type { Evolvers } from "./evolver.ts";

function changeTasks(draft: Draft, owner: TaskOwner, change: (tasks: Task[]) => Task[]): void {
  if (owner.kind === "centre") draft.changeCentre({ tasks: change(draft.centre.tasks) });
  else if (owner.kind === "unit") draft.changeUnit(owner.id, ({ tasks }) => ({ tasks: change(tasks) }));
  else draft.changeIncident(owner.id, ({ tasks }) => ({ tasks: change(tasks) }));
}

export const taskEvolvers = {
  TasksChanged(draft, { owner, set, removed }): void {
    const replaced = new Set([...removed, ...set.map((task) => task.id)]);
    changeTasks(draft, owner, (tasks) => [...tasks.filter((task) => !replaced.has(task.id)), ...set]);
  },

  TaskFellDue(draft, { owner, task: id }): void {
    changeTasks(draft, owner, (tasks) => tasks.map((task) => (task.id === id ? { ...task, due: true } : task)));
  },

  TaskSettled(draft, { incident, task }): void {
    draft.changeIncident(incident, ({ settledTasks }) => ({ settledTasks: [...settledTasks, task] }));
  },
} satisfies Partial<Evolvers>;
