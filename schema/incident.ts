import { z } from "zod";
import { Id, Instant, LoopCode, Position, Priority, Programme } from "./basics.ts";
import { Measure } from "./plan.ts";
import { Task } from "./task.ts";

export const Location = z.object({
  zone: Id,
  /** Object, address and place on one line. */
  label: z.string(),
  position: Position,
  address: z.string().nullable(),
  object: z.string().nullable(),
});
export type Location = z.infer<typeof Location>;

/** What the call-taker recorded. */
export const Call = z.object({
  keyword: Id,
  keywordName: z.string(),
  phrase: z.string().nullable(),
  priority: Priority,
  location: Location,
  caller: z.string().nullable(),
  callerNumber: z.string().nullable(),
  notes: z.string().nullable(),
  calledAt: Instant,
});
export type Call = z.infer<typeof Call>;

/** Home again; home without ever turning out; taken by another incident; still bound at closing. */
export const Release = z.enum(["returned", "withdrew", "reassigned", "closed"]);
export type Release = z.infer<typeof Release>;

export const Assignment = z.object({
  unit: Id,
  station: Id,
  alarmedAt: Instant,
  enRouteAt: Instant.nullable(),
  onSceneAt: Instant.nullable(),
  returningAt: Instant.nullable(),
  releasedAt: Instant.nullable(),
  release: Release.nullable(),
});
export type Assignment = z.infer<typeof Assignment>;

export const StationAlarm = z.object({ station: Id, alarmedAt: Instant, confirmedAt: Instant.nullable() });
export type StationAlarm = z.infer<typeof StationAlarm>;

/** One five-tone call. It is confirmed once it was sent and its station has answered. */
export const AlarmJob = z.object({
  id: Id,
  loop: LoopCode,
  programme: Programme,
  station: Id,
  state: z.enum(["queued", "sent", "confirmed", "failed", "cancelled"]),
  queuedAt: Instant,
  /** When it should have left the encoder, given the calls ahead of it. */
  dueAt: Instant,
  /** Why it failed. */
  detail: z.string().nullable(),
});
export type AlarmJob = z.infer<typeof AlarmJob>;

export const Incident = Call.extend({
  id: Id,
  /** "2026-00017": counted by the centre's local year. */
  number: z.string(),
  state: z.enum(["open", "closed"]),
  planVersion: z.int(),
  openedAt: Instant,
  alarmedAt: Instant.nullable(),
  closedAt: Instant.nullable(),
  stations: z.array(StationAlarm),
  assignments: z.array(Assignment),
  jobs: z.array(AlarmJob),
  /** The latest alarm's text to read aloud, line by line. */
  announcement: z.array(z.string()),
  measures: z.array(Measure),
  /** Both the tasks that are due and the deadlines that still run. */
  tasks: z.array(Task),
  /** Tasks that a dispatcher has dealt with, though their cause remains. */
  settledTasks: z.array(z.string()),
});
export type Incident = z.infer<typeof Incident>;
