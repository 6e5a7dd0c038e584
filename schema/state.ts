import { z } from "zod";
import { Id, Instant, StatusDigit } from "./basics.ts";
import { Incident } from "./incident.ts";
import { Condition, Deadlines, SpeechLevel } from "./profile.ts";
import { Task } from "./task.ts";

export const UnitState = z.object({
  id: Id,
  status: StatusDigit,
  condition: Condition,
  /** Null until the unit reports for the first time: till then it is taken to be at home. */
  statusAt: Instant.nullable(),
  incident: Id.nullable(),
  /** Ready, and either on no incident or on its way back from one. */
  available: z.boolean(),
  speechRequest: z.object({ level: SpeechLevel, since: Instant }).nullable(),
  tasks: z.array(Task),
});
export type UnitState = z.infer<typeof UnitState>;

export const DeviceState = z.object({
  name: z.string().max(100),
  /** Whether it hears statuses or sounds five-tone calls. */
  abilities: z.array(z.enum(["statuses", "five-tone"])).max(10),
  connected: z.boolean(),
});
export type DeviceState = z.infer<typeof DeviceState>;

export const CentreRecord = z.object({
  planVersion: z.int(),
  /** Overrides of the profile's deadlines. */
  settings: Deadlines.partial(),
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
