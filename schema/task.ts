import { z } from "zod";
import { Id, Instant } from "./basics.ts";
import { TASK_KINDS } from "./task-kinds.ts";

export const TaskKind = z.enum(TASK_KINDS);
export type TaskKind = z.infer<typeof TaskKind>;

export const TaskActionId = z.enum(["done", "repeat-alarm", "confirm"]);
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
    /** What `POST /tasks/{id}` accepts. The first is the next step. */
    actions: z.array(z.object({ id: TaskActionId, label: z.string() })),
  })
  .meta({ id: "Task" });
export type Task = z.infer<typeof Task>;
