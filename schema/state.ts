import { z } from "zod";
import { Reach } from "./airway.ts";
import { DisplayText, Id, Instant, Letter, Name, Position, StatusDigit } from "./basics.ts";
import { Incident } from "./incident.ts";
import { Circuit } from "./plan.ts";
import { Condition, Settings, SpeechLevel } from "./profile.ts";
import { Absence, Exercise } from "./readiness.ts";
import { Storm } from "./storm.ts";
import { Errand, Task } from "./task.ts";
import { TestRun, TestSchedule } from "./test-alarms.ts";

export const LetterJob = z.object({
  id: Id,
  letter: Letter,
  /** "dropped" is a failure that a dispatcher has dealt with. */
  state: z.enum(["queued", "sent", "failed", "dropped"]),
  queuedAt: Instant,
  detail: z.string().nullable(),
});
export type LetterJob = z.infer<typeof LetterJob>;

/** A text for a vehicle's display. Only "received" and "read" show that it arrived. */
export const TextJob = z.object({
  id: Id,
  text: DisplayText,
  /** Shown at once, and not kept in the radio. */
  flash: z.boolean(),
  /** Set if the text is that incident's job; null for a dispatcher's own words. */
  incident: Id.nullable(),
  /** "dropped" is a failure that a dispatcher has dealt with. */
  state: z.enum(["queued", "sent", "received", "read", "failed", "dropped"]),
  queuedAt: Instant,
  detail: z.string().nullable(),
});
export type TextJob = z.infer<typeof TextJob>;

/** Where a unit's radio last said it was, and when it was there. */
export const Fix = Position.extend({ at: Instant });
export type Fix = z.infer<typeof Fix>;

export const UnitState = z.object({
  id: Id,
  status: StatusDigit,
  condition: Condition,
  /** Null until the unit reports for the first time: till then it is taken to be at home. */
  statusAt: Instant.nullable(),
  incident: Id.nullable(),
  /** Ready, and on no incident, on its way back from one, or covering an area. */
  available: z.boolean(),
  /** Why it is signed off, whatever its status. */
  signedOff: z.string().optional(),
  /** By item, how much of its load is signed off. */
  lacks: z.record(Id, z.int()).optional(),
  speechRequest: z.object({ level: SpeechLevel, since: Instant }).nullable(),
  /** The last letter for its display. */
  letter: LetterJob.nullable(),
  /** The last text for its display. */
  text: TextJob.optional(),
  fix: Fix.optional(),
  /** Set while it is on another radio circuit. `neighbour` is null if it has not said which. */
  away: z.object({ neighbour: Circuit.nullable() }).nullable(),
  /** Why it is out on no incident, once a dispatcher has asked. */
  outing: z.enum(["trip", "unrequested"]).nullable(),
  /** The incident that was closed before it got home. Its way back and its Rüstzeit still count for that one. */
  homeboundFrom: Id.nullable(),
  errands: z.array(Errand),
  tasks: z.array(Task),
});
export type UnitState = z.infer<typeof UnitState>;

/** What a device hears (FMS or TETRA statuses, the centre's own calls) and what it sends. */
export const Ability = z.enum([
  "statuses",
  "tetra-statuses",
  "read-back",
  "five-tone",
  "pager-text",
  "letters",
  "display-text",
]);
export type Ability = z.infer<typeof Ability>;

export const DeviceState = Reach.extend({
  name: z.string().max(100),
  abilities: z.array(Ability).max(10),
  connected: z.boolean(),
});
export type DeviceState = z.infer<typeof DeviceState>;

export const AgentState = z.object({
  /** Its spool's id. Missing until an agent has connected. */
  id: Id.optional(),
  name: Name.optional(),
  connected: z.boolean(),
  since: Instant.nullable(),
  /** As last reported. While the agent is gone, none is connected. */
  devices: z.array(DeviceState),
  /** Its emergency page, on the centre's own network. */
  emergencyUrl: z
    .url({ protocol: /^https?$/ })
    .max(300)
    .optional(),
});
export type AgentState = z.infer<typeof AgentState>;

export const CentreRecord = z.object({
  planVersion: z.int(),
  /** Overrides of the profile. */
  settings: Settings.partial(),
  /** The Ausnahmezustand, in which the plan's reduced chains apply. */
  exceptional: z.boolean(),
  errands: z.array(Errand),
  /** The latest handovers, so that an answer or a note finds its incident even after that is closed. */
  handedOver: z.array(z.object({ sharedId: z.string(), incident: Id })).optional(),
  storms: z.array(Storm).optional(),
  absences: z.array(Absence).optional(),
  exercises: z.array(Exercise).optional(),
  testSchedules: z.array(TestSchedule).optional(),
  /** Only the first is on air. */
  testRuns: z.array(TestRun).optional(),
  /** When personal data was last erased. An agent then clears its files of old pages. */
  erasedAt: Instant.optional(),
  lastIncidentNumber: z.string().nullable(),
  /** The active agent. It is gone only if the standby is too. */
  agent: AgentState,
  /** Gets the jobs for which it has a working device and the active agent has not. */
  standby: AgentState.optional(),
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
