import { z } from "zod";
import { Aid, Handover, Loan } from "./aid.ts";
import { Id, Instant, StatusDigit } from "./basics.ts";
import { DELIVERY_EVENTS } from "./channels.ts";
import { SituationReport } from "./commands.ts";
import { event } from "./event.ts";
import { AlarmJob, Booking, Call, Crew, FurtherCall, IncidentKind, Release } from "./incident.ts";
import { Measure } from "./plan.ts";
import { Settings, StatusMeaning } from "./profile.ts";
import { READINESS_EVENTS } from "./readiness.ts";
import { AgentState, Fix, LetterJob, TextJob, UnitState } from "./state.ts";
import { STORM_EVENTS } from "./storm.ts";
import { Errand, Task } from "./task.ts";
import { TEST_EVENTS } from "./test-alarms.ts";

/** The record that holds a task. */
export const TaskOwner = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("centre") }),
  z.object({ kind: z.enum(["unit", "incident"]), id: Id }),
]);
export type TaskOwner = z.infer<typeof TaskOwner>;

export const Alarmed = event("Alarmed", {
  incident: Id,
  planVersion: z.int(),
  purpose: z.enum(["chain", "request", "replacement", "move", "cover"]),
  stations: z.array(Id),
  /** Those of the stations whose earlier confirmation still holds. */
  stillConfirmed: z.array(Id),
  /** The station whose Kommandant is told instead. */
  byCommander: Id.nullable(),
  units: z.array(z.object({ unit: Id, station: Id, equipment: z.array(z.string()).optional() })),
  replaces: z.array(Id),
  request: z.string().nullable(),
  requestedBy: z.string().nullable(),
  departure: z.object({ proposed: z.array(Id), reason: z.string() }).nullable(),
  shortfalls: z.array(z.string()),
  announcement: z.array(z.string()),
  measures: z.array(Measure),
});

const Postponed = z.array(z.object({ incident: Id, job: Id, dueAt: Instant }));

const AgentReport = AgentState.omit({ since: true });

/** Each event holds all that replaying it needs, so that a journal can be read without its plans. */
export const CentreEvent = z.discriminatedUnion("type", [
  event("PlanActivated", { version: z.int(), digest: z.string(), addedUnits: z.array(Id) }),
  event("SettingsChanged", { settings: Settings.partial() }),
  event("AgentChanged", { ...AgentReport.shape, standby: AgentReport.optional() }),

  event("ExceptionalChanged", { active: z.boolean() }),

  event("IncidentOpened", {
    incident: Id,
    number: z.string(),
    emergencyNumber: z.string().optional(),
    kind: IncidentKind,
    planVersion: z.int(),
    call: Call,
    helpDueAt: Instant.nullable(),
  }),
  event("CallCorrected", {
    incident: Id,
    change: Call.partial(),
    helpDueAt: Instant.nullable(),
    requestedBy: z.string().nullable(),
  }),
  /** The chain after a correction: whether it asks for units that the incident lacks, and what else follows from it. */
  event("ChainChanged", {
    incident: Id,
    lacking: z.boolean(),
    requestedBy: z.string().nullable(),
    measures: z.array(Measure),
    announcement: z.array(z.string()),
  }),
  event("CallAdded", { incident: Id, call: FurtherCall }),
  event("IncidentMerged", { incident: Id, into: Id, furtherCalls: z.array(FurtherCall) }),
  event("NoteAdded", { incident: Id, text: z.string() }),
  event("SituationReported", { incident: Id, report: SituationReport }),
  event("ContactNamed", { incident: Id, unit: Id }),
  event("FalseAlarmReported", { incident: Id, reportedBy: z.string() }),
  event("MeasureDone", { incident: Id, text: z.string() }),
  event("EntryCorrected", {
    incident: Id,
    seq: z.int(),
    wrongText: z.string(),
    text: z.string(),
    /** The time that the entry had set: a unit's for a step, or with neither a situation report's. */
    annuls: z
      .object({
        at: Instant,
        unit: Id.nullable(),
        step: z.enum(["enRouteAt", "onSceneAt", "returningAt", "notReadyAt"]).nullable(),
      })
      .nullable(),
  }),
  event("IncidentClosed", { incident: Id, reason: z.string().nullable() }),
  event("IncidentReopened", { incident: Id, reason: z.string() }),
  /** `entries` are those of the journal that lose their personal parts. */
  event("IncidentErased", { incident: Id, entries: z.array(z.int()) }),
  /** Likewise for words that belong to no incident, and date from `until` or before. */
  event("TextsErased", { until: Instant, entries: z.array(z.int()) }),

  Alarmed,
  event("AlarmConfirmed", { incident: Id, station: Id }),
  event("StationSilent", { incident: Id, station: Id }),
  event("ReplacementWaived", { incident: Id, units: z.array(Id) }),
  event("UnitBooked", { incident: Id, unit: Id, station: Id, booking: Booking }),
  event("TurnOutUnrequested", { incident: Id, unit: Id }),
  event("UnitsTurnedBack", { incident: Id, units: z.array(Id), requestedBy: z.string() }),
  event("CoverReached", { incident: Id, unit: Id }),
  event("JobsQueued", {
    incident: Id,
    jobs: z.array(AlarmJob),
    repeat: z.boolean(),
    /** Waiting jobs that these go ahead of, with their new deadlines. */
    overtaken: Postponed.optional(),
  }),
  event("JobsPostponed", { postponed: Postponed }),
  event("JobHandedOut", { incident: Id, job: Id, agent: Id }),
  event("JobSent", { incident: Id, job: Id, maybeTwice: z.boolean(), readBackDueAt: Instant.optional() }),
  event("JobHeard", { incident: Id, job: Id }),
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
  event("UnknownRadioHeard", {
    radio: z.string(),
    status: StatusDigit,
    meaning: StatusMeaning.nullish(),
    heardAt: Instant,
  }),
  event("EmergencyButtonPressed", {
    radio: z.string(),
    unit: Id.nullable(),
    incident: Id.nullable(),
    heardAt: Instant,
  }),
  event("SpeechRequestAnswered", { unit: Id, incident: Id.nullable() }),
  event("CrewReported", { incident: Id, unit: Id, crew: Crew }),
  event("DefectReported", { incident: Id.nullable(), unit: Id, text: z.string() }),
  event("ChannelChanged", { incident: Id.nullable(), unit: Id, away: UnitState.shape.away }),
  event("TripReported", { unit: Id }),
  event("LetterChanged", { incident: Id.nullable(), unit: Id, job: LetterJob }),
  event("TextChanged", { incident: Id.nullable(), unit: Id, job: TextJob }),
  event("PositionReported", { radio: z.string(), unit: Id.nullable(), fix: Fix }),
  event("UnitReleased", { incident: Id, unit: Id, release: Release }),

  event("AidChanged", { incident: Id, aid: Aid }),
  event("AidStatusEntered", { incident: Id, neighbour: Id, unit: Id, name: z.string(), status: StatusDigit }),
  event("LoanChanged", { incident: Id, loan: Loan }),
  event("HandoverChanged", { incident: Id, handover: Handover }),
  event("OfferChanged", { incident: Id, offer: Handover }),
  event("NeighbourTold", { incident: Id, neighbour: Id, about: Id, text: z.string() }),
  event("NeighbourHeard", { incident: Id, neighbour: Id, note: z.string(), text: z.string() }),

  ...STORM_EVENTS,
  ...DELIVERY_EVENTS,
  ...READINESS_EVENTS,
  ...TEST_EVENTS,

  event("TasksChanged", { owner: TaskOwner, set: z.array(Task), removed: z.array(z.string()) }),
  event("TaskFellDue", { owner: TaskOwner, task: z.string() }),
  event("TaskClaimed", { owner: TaskOwner, task: z.string(), by: z.string().nullable() }),
  event("ErrandRaised", { owner: TaskOwner, errand: Errand }),
  event("ErrandTried", { owner: TaskOwner, kind: Errand.shape.kind, cause: z.string(), done: z.boolean() }),
  /** Its cause is gone. */
  event("ErrandDropped", { incident: Id, kind: Errand.shape.kind, cause: z.string() }),
  event("TaskSettled", { incident: Id, task: z.string(), note: z.string().nullable() }),
]);
export type CentreEvent = z.infer<typeof CentreEvent>;
export type EventOf<Type extends CentreEvent["type"]> = Extract<CentreEvent, { type: Type }>;
