import { z } from "zod";
import { Aid, Handover, Loan } from "./aid.ts";
import { Id, Instant, LoopAddress, Position, Priority, Programme } from "./basics.ts";
import { Delivery } from "./channels.ts";
import { Circuit, Measure, PlanObject, Trait } from "./plan.ts";
import { StormWork } from "./storm.ts";
import { Errand, Task } from "./task.ts";

export const Location = z.object({
  /** In a neighbour's area, the own zone that is next to it. */
  zone: Id,
  /** Object, address and place on one line. */
  label: z.string(),
  position: Position,
  address: z.string().nullable(),
  object: z.string().nullable(),
  neighbour: Circuit.nullable(),
  /** What the plan said of the object, if it lists it. */
  listed: PlanObject.pick({ id: true, alarmSystem: true, contact: true, phone: true, remark: true }).optional(),
  /** The place was not found. `zone` and `position` are stand-ins, which nothing may be proposed or shown from. */
  unplaced: z.literal(true).optional(),
});
export type Location = z.infer<typeof Location>;

const Caller = z.object({
  caller: z.string().nullable(),
  callerNumber: z.string().nullable(),
  notes: z.string().nullable(),
  calledAt: Instant,
});

/** What the call-taker recorded. */
export const Call = Caller.extend({
  /** Null for a Gebietsabsicherung, and for what a brigade reported itself until it is given one. */
  keyword: Id.nullable(),
  keywordName: z.string(),
  phrase: z.string().nullable(),
  traits: z.array(Trait),
  priority: Priority,
  location: Location,
  /** Its `keywordName` then begins with "Übung". */
  exercise: z.literal(true).optional(),
});
export type Call = z.infer<typeof Call>;

export const FurtherCall = Caller.extend({ what: z.string().nullable(), where: z.string().nullable() });
export type FurtherCall = z.infer<typeof FurtherCall>;

/** An "aid" holds the units lent to a neighbour's incident. */
export const IncidentKind = z.enum(["call", "self-reported", "cover", "aid"]);

/**
 * Home again; home without ever turning out; took a new incident when it was free to; moved to a more urgent one;
 * turned back; still bound at closing.
 */
export const Release = z.enum(["returned", "withdrew", "reassigned", "moved", "turned-back", "closed"]);
export type Release = z.infer<typeof Release>;

/** Why a unit is on an incident that it was not alarmed for (Dienstanweisung ILS Donau-Iller, 1.4 and 1.7). */
export const Booking = z.enum(["self-reported", "local", "officer", "escort", "transport", "resumed", "lent"]);
export type Booking = z.infer<typeof Booking>;

/** "1/5 4PA" is one leader and five others, four of whom can wear breathing apparatus. */
export const Crew = z.object({
  leaders: z.int().min(0).max(9),
  others: z.int().min(0).max(50),
  paWearers: z.int().min(0).max(50).nullable(),
  /** What it lacks, in German; null if it is enough. */
  shortage: z.string().nullable(),
});
export type Crew = z.infer<typeof Crew>;

export const Assignment = z.object({
  unit: Id,
  station: Id,
  /** Or when it was booked. */
  alarmedAt: Instant,
  booking: Booking.nullable(),
  enRouteAt: Instant.nullable(),
  onSceneAt: Instant.nullable(),
  returningAt: Instant.nullable(),
  /** The Rüstzeit runs from status 6 until the unit is ready again. */
  notReadyAt: Instant.nullable(),
  readyAgainAt: Instant.nullable(),
  releasedAt: Instant.nullable(),
  /** When it got home, if the closing had released it before. */
  homeAt: Instant.optional(),
  release: Release.nullable(),
  crew: Crew.nullable(),
  defect: z.string().nullable(),
  turnedBackAt: Instant.nullable(),
  /** Others were alarmed in its place, or the dispatcher decided that none are needed. */
  replaced: z.boolean(),
  /** What it was asked to bring: "4 × Pressluftatmer". */
  equipment: z.array(z.string()).optional(),
});
export type Assignment = z.infer<typeof Assignment>;

export const StationAlarm = z.object({
  station: Id,
  /** Its latest alarm. */
  alarmedAt: Instant,
  confirmedAt: Instant.nullable(),
  /** It did not answer the dispatcher's call by radio either. */
  silent: z.boolean(),
  /** No loop sounds: its Kommandant is told instead. */
  byCommander: z.boolean(),
});
export type StationAlarm = z.infer<typeof StationAlarm>;

/** One five-tone call or pager text. It is confirmed once it was sent and its station has answered. */
export const AlarmJob = z.object({
  id: Id,
  loop: LoopAddress,
  programme: Programme,
  station: Id,
  state: z.enum(["queued", "sent", "confirmed", "failed", "cancelled"]),
  queuedAt: Instant,
  /** When it should have left the encoder, given the calls ahead of it. */
  dueAt: Instant,
  /** Why it failed. */
  detail: z.string().nullable(),
  /** It calls the local brigade. */
  local: z.boolean().optional(),
  /** The agent that may have begun it, and since when. */
  heldBy: Id.optional(),
  heldSince: Instant.optional(),
  /** An earlier attempt may have gone out too. */
  maybeTwice: z.boolean().optional(),
  /** When a receiver should have heard it on air, where one listens. */
  readBackDueAt: Instant.optional(),
  heard: z.boolean().optional(),
});
export type AlarmJob = z.infer<typeof AlarmJob>;

export const IncidentMeasure = Measure.extend({
  /** The alarm that brought it. */
  since: Instant,
  doneAt: Instant.nullable(),
});
export type IncidentMeasure = z.infer<typeof IncidentMeasure>;

/** Lage auf Sicht, a report after exploring or any later one, or the final report with "Einsatzende". */
export const ReportKind = z.enum(["on-sight", "explored", "final"]);
export type ReportKind = z.infer<typeof ReportKind>;

/** What deadlines need to know of a situation report. Its text is in the timeline. */
export const ReportStub = z.object({ kind: ReportKind, at: Instant, unit: Id.nullable(), confirmsCall: z.boolean() });
export type ReportStub = z.infer<typeof ReportStub>;

export const Incident = Call.extend({
  id: Id,
  /** "2026-00017": counted by the centre's local year. */
  number: z.string(),
  /** Set if it was opened in emergency mode: the number that it had there. */
  emergencyNumber: z.string().optional(),
  kind: IncidentKind,
  state: z.enum(["open", "closed"]),
  planVersion: z.int(),
  /** Rises with each correction of the call. */
  revision: z.int(),
  /** By field of the call, the revision that last changed it. */
  revised: z.record(z.string(), z.int()),
  openedAt: Instant,
  /** The first alarm or booking. */
  alarmedAt: Instant.nullable(),
  /** Set while the keyword's chain waits to be alarmed: after opening, or a change that asks for more. */
  awaitingAlarm: z.object({ since: Instant, requestedBy: z.string().nullable() }).nullable(),
  /** The end of the Hilfsfrist. Null for what is not time-critical. */
  helpDueAt: Instant.nullable(),
  closedAt: Instant.nullable(),
  /** When its callers' data and its free texts were erased. */
  erasedAt: Instant.optional(),
  mergedInto: z.object({ id: Id, number: z.string() }).nullable(),
  /** The incidents that were merged into it. Each keeps its own timeline. */
  absorbed: z.array(Id).optional(),
  furtherCalls: z.array(FurtherCall),
  stations: z.array(StationAlarm),
  assignments: z.array(Assignment),
  /** Vehicles that came unasked. They show on the board, and are no part of the incident's record. */
  unrequested: z.array(Id),
  jobs: z.array(AlarmJob),
  deliveries: z.array(Delivery).optional(),
  /** The latest alarm's text to read aloud, line by line. */
  announcement: z.array(z.string()),
  measures: z.array(IncidentMeasure),
  reports: z.array(ReportStub),
  /** The unit through which the scene can be reached. */
  contact: Id.nullable(),
  /** Who has called it a false alarm. That stops nothing. */
  falseAlarmReportedBy: z.string().nullable(),
  falseAlarmReports: z.int().optional(),
  /** What it has asked of neighbours. */
  aid: z.array(Aid).optional(),
  loan: Loan.optional(),
  /** Its attempts to pass it on. Only the last can be open. */
  handovers: z.array(Handover).optional(),
  /** Set if a neighbour has passed it here. */
  offer: Handover.optional(),
  /** The ids of the neighbours' latest notes, to tell repeats. */
  heardNotes: z.array(z.string()).optional(),
  storm: StormWork.optional(),
  errands: z.array(Errand),
  /** Both the tasks that are due and the deadlines that still run. */
  tasks: z.array(Task),
  /** Tasks that a dispatcher has dealt with, though their cause remains. */
  settledTasks: z.array(z.string()),
});
export type Incident = z.infer<typeof Incident>;
