import { z } from "zod";
import { Id, Instant } from "./basics.ts";
import { TASK_KINDS } from "./task-kinds.ts";

export const TaskKind = z.enum(TASK_KINDS);
export type TaskKind = z.infer<typeof TaskKind>;

export const TaskActionId = z.enum([
  "done",
  "repeat-alarm",
  "confirm",
  "no-answer",
  "replace",
  "turned-out",
  "stays-home",
  "ask",
  "book",
  "escort",
  "transport",
  "unrequested",
  "trip",
  "not-reached",
  "accept",
  "decline",
  "withdraw",
]);
export type TaskActionId = z.infer<typeof TaskActionId>;

export const Task = z
  .object({
    /** Derived from its cause, so that one cause never makes two tasks. */
    id: z.string(),
    kind: TaskKind,
    text: z.string(),
    incident: Id.nullable(),
    station: Id.nullable(),
    unit: Id.nullable(),
    dueAt: Instant,
    /** False while the deadline still runs. */
    due: z.boolean(),
    /** The dispatcher who has taken it on. Nobody else can act on it without taking it over. */
    claimedBy: z.string().nullable(),
    /** Units that its next step replaces. `POST /incidents/{id}/proposal` with these as `replace` shows by whom. */
    replaces: z.array(Id),
    /** What `POST /tasks/{id}` accepts. The first is the next step. */
    actions: z.array(z.object({ id: TaskActionId, label: z.string() })),
  })
  .meta({ id: "Task" });
export type Task = z.infer<typeof Task>;

/** A task whose cause is something that happened, not a state that could pass: only a dispatcher ends it. */
export const Errand = z.object({
  /** One errand per kind and cause, even after it is done. */
  cause: z.string(),
  kind: TaskKind,
  text: z.string(),
  /** Whom to try, in order. Each who is not reached goes to the end. */
  contacts: z.array(z.string()),
  done: z.boolean(),
});
export type Errand = z.infer<typeof Errand>;
