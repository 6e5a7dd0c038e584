import { z } from "zod";
import { Id, Instant, Letter, StatusDigit } from "./basics.ts";
import { Incident } from "./incident.ts";
import { Neighbour } from "./plan.ts";
import { Condition, Deadlines, SpeechLevel } from "./profile.ts";
import { Errand, Task } from "./task.ts";

export const LetterJob = z.object({
  id: Id,
  letter: Letter,
  /** "dropped" is a failure that a dispatcher has dealt with. */
  state: z.enum(["queued", "sent", "failed", "dropped"]),
  queuedAt: Instant,
  detail: z.string().nullable(),
});
export type LetterJob = z.infer<typeof LetterJob>;

export const UnitState = z.object({
  id: Id,
  status: StatusDigit,
  condition: Condition,
  /** Null until the unit reports for the first time: till then it is taken to be at home. */
  statusAt: Instant.nullable(),
  incident: Id.nullable(),
  /** Ready, and on no incident, on its way back from one, or covering an area. */
  available: z.boolean(),
  speechRequest: z.object({ level: SpeechLevel, since: Instant }).nullable(),
  /** The last letter for its display. */
  letter: LetterJob.nullable(),
  /** Set while it is on another radio circuit. `neighbour` is null if it has not said which. */
  away: z.object({ neighbour: Neighbour.nullable() }).nullable(),
  /** Why it is out on no incident, once a dispatcher has asked. */
  outing: z.enum(["trip", "unrequested"]).nullable(),
  /** The incident that was closed before it got home. Its way back and its Rüstzeit still count for that one. */
  homeboundFrom: Id.nullable(),
  errands: z.array(Errand),
  tasks: z.array(Task),
});
export type UnitState = z.infer<typeof UnitState>;

export const DeviceState = z.object({
  name: z.string().max(100),
  /** Whether it hears statuses, sounds five-tone calls, or sends letters to vehicles. */
  abilities: z.array(z.enum(["statuses", "five-tone", "letters"])).max(10),
  connected: z.boolean(),
});
export type DeviceState = z.infer<typeof DeviceState>;

export const CentreRecord = z.object({
  planVersion: z.int(),
  /** Overrides of the profile's deadlines. */
  settings: Deadlines.partial(),
  /** The Ausnahmezustand, in which the plan's reduced chains apply. */
  exceptional: z.boolean(),
  errands: z.array(Errand),
  lastIncidentNumber: z.string().nullable(),
  agent: z.object({ connected: z.boolean(), since: Instant.nullable(), devices: z.array(DeviceState) }),
  tasks: z.array(Task),
});
export type CentreRecord = z.infer<typeof CentreRecord>;

/** Whole records, each of which replaces the one with its id. */
export const Records = z.object({
  centre: CentreRecord.optional(),
  units: z.array(UnitState),
  incidents: z.array(Incident),
});
export type Records = z.infer<typeof Records>;
