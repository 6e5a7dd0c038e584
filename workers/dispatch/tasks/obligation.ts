import type { Id, Instant } from "../../../schema/basics.ts";
import type { ActOnTask } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { TaskActionId, TaskKind } from "../../../schema/task.ts";

export interface Action {
  id: TaskActionId;
  label: string;
  /** Without it, the action settles the task: the dispatcher has dealt with the cause outside Leitfeuer. */
  decide?: (command: ActOnTask) => CentreEvent[];
  /** Settles the task after deciding. */
  settles?: boolean;
}

/**
 * Something that the state says must be done by a certain time. Obligations are derived afresh after every change
 * and stored as tasks, so a task can neither be forgotten nor outlive its cause.
 */
export interface Obligation {
  kind: TaskKind;
  /** Tells this cause from others of its kind and owner. */
  cause: string;
  text: string;
  station?: Id;
  unit?: Id;
  /** For a unit's task: the incident that it is on. */
  incident?: Id | null;
  /** An instant, or a number of seconds from when the cause appeared. */
  due: Instant | number;
  actions: Action[];
  /** Units whose replacement the first action alarms. */
  replaces?: Id[];
}

export const AT_ONCE = 0;

export function action(id: TaskActionId, label: string, decide?: Action["decide"]): Action {
  return { id, label, decide };
}
