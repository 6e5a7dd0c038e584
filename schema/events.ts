import { z } from "zod";
import { FmsId, Id, Instant, StatusDigit } from "./basics.ts";
import { AlarmJob, Call, Release } from "./incident.ts";
import { Measure } from "./plan.ts";
import { Deadlines, StatusMeaning } from "./profile.ts";
import { DeviceState } from "./state.ts";
import { Task } from "./task.ts";

/** The record that holds a task. */
export const TaskOwner = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("centre") }),
  z.object({ kind: z.enum(["unit", "incident"]), id: Id }),
]);
export type TaskOwner = z.infer<typeof TaskOwner>;

function event<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<Shape & { type: z.ZodLiteral<Type> }> {
  return z.object({ ...shape, type: z.literal(type) });
}

/** Each event holds all that replaying it needs, so that a journal can be read without its plans. */
export const CentreEvent = z.discriminatedUnion("type", [
  event("PlanActivated", { version: z.int(), digest: z.string(), addedUnits: z.array(Id) }),
  event("SettingsChanged", { settings: Deadlines.partial() }),
  event("AgentChanged", { connected: z.boolean(), devices: z.array(DeviceState) }),

  event("IncidentOpened", { incident: Id, number: z.string(), planVersion: z.int(), call: Call }),
  event("NoteAdded", { incident: Id, text: z.string() }),
  event("IncidentClosed", { incident: Id, reason: z.string().nullable() }),

  event("Alarmed", {
    incident: Id,
    planVersion: z.int(),
    stations: z.array(Id),
    units: z.array(z.object({ unit: Id, station: Id })),
    departure: z.object({ proposed: z.array(Id), reason: z.string() }).nullable(),
    shortfalls: z.array(z.string()),
    announcement: z.array(z.string()),
    measures: z.array(Measure),
  }),
  event("AlarmConfirmed", { incident: Id, station: Id }),
  event("JobsQueued", { incident: Id, jobs: z.array(AlarmJob), repeat: z.boolean() }),
  event("JobSent", { incident: Id, job: Id, maybeTwice: z.boolean() }),
  event("JobFailed", { incident: Id, job: Id, detail: z.string() }),
  event("JobCancelled", { incident: Id, job: Id }),

  event("StatusReported", {
    unit: Id,
    status: StatusDigit,
    /** Null where the profile does not define the digit. */
    meaning: StatusMeaning.nullable(),
    heardAt: Instant,
    /** The incident whose times the status counts for. */
    incident: Id.nullable(),
    /** Heard before the unit's current status, so it is only recorded. */
    outdated: z.boolean(),
  }),
  event("UnknownRadioHeard", { fmsId: FmsId, status: StatusDigit, heardAt: Instant }),
  event("SpeechRequestAnswered", { unit: Id, incident: Id.nullable() }),
  event("UnitReleased", { incident: Id, unit: Id, release: Release }),

  event("TasksChanged", { owner: TaskOwner, set: z.array(Task), removed: z.array(z.string()) }),
  event("TaskFellDue", { owner: TaskOwner, task: z.string() }),
  event("TaskSettled", { incident: Id, task: z.string(), note: z.string().nullable() }),
]);
export type CentreEvent = z.infer<typeof CentreEvent>;
export type EventOf<Type extends CentreEvent["type"]> = Extract<CentreEvent, { type: Type }>;
