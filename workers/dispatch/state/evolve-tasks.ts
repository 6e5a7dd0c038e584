import type { TaskOwner } from "../../../schema/events.ts";
import type { Errand, Task } from "../../../schema/task.ts";
import type { Draft } from "./draft.ts";
import type { Evolvers } from "./evolver.ts";

interface Lists {
  tasks: Task[];
  errands: Errand[];
}

function changeLists(draft: Draft, owner: TaskOwner, change: (lists: Lists) => Partial<Lists>): void {
  if (owner.kind === "centre") draft.changeCentre(change(draft.centre));
  else if (owner.kind === "unit") draft.changeUnit(owner.id, change);
  else draft.changeIncident(owner.id, change);
}

function changeTask(draft: Draft, owner: TaskOwner, id: string, change: Partial<Task>): void {
  changeLists(draft, owner, ({ tasks }) => ({
    tasks: tasks.map((task) => (task.id === id ? { ...task, ...change } : task)),
  }));
}

export const taskEvolvers = {
  TasksChanged(draft, { owner, set, removed }): void {
    // A changed task keeps its place, which keeps the incident's patch small.
    const update = (tasks: Task[]): Task[] => [...new Map([...tasks, ...set].map((task) => [task.id, task])).values()];
    changeLists(draft, owner, ({ tasks }) => ({ tasks: update(tasks).filter(({ id }) => !removed.includes(id)) }));
  },

  TaskFellDue(draft, { owner, task }): void {
    changeTask(draft, owner, task, { due: true });
  },

  TaskClaimed(draft, { owner, task, by }): void {
    changeTask(draft, owner, task, { claimedBy: by });
  },

  TaskSettled(draft, { incident, task }): void {
    draft.changeIncident(incident, ({ settledTasks }) => ({ settledTasks: [...settledTasks, task] }));
  },

  ErrandRaised(draft, { owner, errand }): void {
    changeLists(draft, owner, ({ errands }) => ({ errands: [...errands, errand] }));
  },

  ErrandDropped(draft, { incident, kind, cause }): void {
    draft.changeIncident(incident, ({ errands }) => ({
      errands: errands.filter((errand) => errand.kind !== kind || errand.cause !== cause),
    }));
  },

  /** Only an incident remembers its finished errands: a unit or the centre would collect them for ever. */
  ErrandTried(draft, { owner, kind, cause, done }): void {
    const tried = (errand: Errand): Errand[] => {
      if (errand.kind !== kind || errand.cause !== cause) return [errand];
      if (done) return owner.kind === "incident" ? [{ ...errand, done }] : [];
      return [{ ...errand, contacts: [...errand.contacts.slice(1), ...errand.contacts.slice(0, 1)] }];
    };
    changeLists(draft, owner, ({ errands }) => ({ errands: errands.flatMap(tried) }));
  },
} satisfies Partial<Evolvers>;
