import { z } from "zod";
import { Id, Instant, Name, numberAmong, Position, StatusDigit } from "./basics.ts";
import { event } from "./event.ts";

/*
 * `{id}` is the district: an area of the plan that has no parent. Commands answer `Committed`.
 *
 * Dispatchers:
 *   POST /storms/{id}/switch     SwitchStorm     on: alarms the KEZ and sends it what is not time-critical
 *   POST /storms/{id}/send       StormSelection  gives incidents to the KEZ
 *   POST /storms/{id}/take-back  StormSelection  takes them from the KEZ, or out of what a storm left over
 *   POST /storms/{id}/lend       LendUnits
 *   POST /storms/{id}/recall     RecallUnits     their lists go back to the KEZ
 *   POST /incidents              OpenIncident    the quick form: with priority 3 it goes to the KEZ by itself
 *
 * The district's KEZ, and dispatchers:
 *   GET  /storms/{id}            StormBoard
 *   GET  /storms/{id}/socket     StormMessage    a snapshot on every connect, then updates; heartbeat as on /socket
 *   GET  /storms/{id}/timeline?incident=         TimelineReply
 *   POST /storms/{id}/arrange    ArrangeWork     urgency, bundle, Abschnittsführungsstelle, unit
 *   POST /storms/{id}/order      OrderWork
 *   POST /storms/{id}/posts      KeepPost        adds or renames an Abschnittsführungsstelle
 *   POST /storms/{id}/drop-post  DropPost
 *   POST /storms/{id}/status     ReportLentStatus  for a lent unit that reports by voice
 *   POST /storms/{id}/note       NoteWork
 *   POST /storms/{id}/finish     FinishWork
 *   POST /storms/{id}/close      FinishWork
 *   POST /storms/{id}/request    RequestUnits    a task at the centre
 *   POST /storms/{id}/danger     ReportDanger    back to the centre at once
 *
 * The console's own socket has all of it in `centre.storms` and `incident.storm`.
 */

export const MAX_POSTS = 50;
export const MAX_SELECTED = 500;

/** An Abschnittsführungsstelle. */
export const CommandPost = z.object({ id: Id, name: Name });
export type CommandPost = z.infer<typeof CommandPost>;

/** A district whose Kreiseinsatzzentrale is working. */
export const Storm = z.object({
  district: Id,
  since: Instant,
  /** The KEZ's own incident, which holds its alarm. Every other unit on it is lent to the KEZ. */
  incident: Id,
  /** Null while the KEZ has its screen open. */
  unattendedSince: Instant.nullable(),
  posts: z.array(CommandPost),
});
export type Storm = z.infer<typeof Storm>;

/** 1 first, 2 as they come, 3 can wait. */
export const Urgency = numberAmong([1, 2, 3]);

/** Set on an incident from when it first goes to a Kreiseinsatzzentrale. */
export const StormWork = z.object({
  district: Id,
  /**
   * "open" and "finished" lie with the KEZ. The others are the centre's again: "left-over" when the storm was switched
   * off, with one task for all; "danger" as an urgent task; "taken-back" as any other incident.
   */
  state: z.enum(["open", "finished", "left-over", "danger", "taken-back"]),
  urgency: Urgency,
  rank: z.number(),
  /** Incidents with the same name are one bundle. Street and place, or the place, until somebody changes it. */
  bundle: z.string(),
  post: Id.nullable(),
  unit: Id.nullable(),
  /** From that unit's statuses. Once it has left, the incident is off its list and waits to be finished. */
  enRouteAt: Instant.nullable(),
  onSceneAt: Instant.nullable(),
  leftAt: Instant.nullable(),
  /** The latest. All are in the timeline. */
  note: z.string().nullable(),
});
export type StormWork = z.infer<typeof StormWork>;

export function liesWithKez(work: StormWork | undefined): boolean {
  return work?.state === "open" || work?.state === "finished";
}

/** Whether it is still on its unit's list. */
export function isListed(work: StormWork): boolean {
  return work.state === "open" && work.unit !== null && work.leftAt === null;
}

export function isUnderWay(work: StormWork): boolean {
  return isListed(work) && (work.enRouteAt !== null || work.onSceneAt !== null);
}

/** The order of every list. The first of a unit's is the one that its next status counts for. */
export function byWorkOrder(a: StormWork, b: StormWork): number {
  return Number(isUnderWay(b)) - Number(isUnderWay(a)) || a.urgency - b.urgency || a.rank - b.rank;
}

const Text = z.string().trim().min(1).max(2000);
const Selected = z.array(Id).min(1).max(MAX_SELECTED);
const Units = z.array(Id).min(1).max(50);

export const SwitchStorm = z.strictObject({ active: z.boolean() });

export const StormSelection = z.strictObject({ incidents: Selected });

/** Without `alarm` no loop sounds: the crew is there already. */
export const LendUnits = z.strictObject({ units: Units, alarm: z.boolean() });
export type LendUnits = z.infer<typeof LendUnits>;

export const RecallUnits = z.strictObject({ units: Units });

/** Only the fields given change. To give a bundle away, name its incidents. */
export const ArrangeWork = StormSelection.extend({
  urgency: Urgency.optional(),
  /** Null for the suggested one. */
  bundle: Name.nullable().optional(),
  post: Id.nullable().optional(),
  /** Giving a unit to what is finished or left opens it again. */
  unit: Id.nullable().optional(),
});
export type ArrangeWork = z.infer<typeof ArrangeWork>;

/** These incidents swap their ranks so as to come in this order. Urgency still goes first. */
export const OrderWork = StormSelection;

/** Without `id`, a new one. */
export const KeepPost = z.strictObject({ id: Id.optional(), name: Name });
export type KeepPost = z.infer<typeof KeepPost>;

export const DropPost = z.strictObject({ id: Id });

export const ReportLentStatus = z.strictObject({ unit: Id, status: StatusDigit });

export const NoteWork = z.strictObject({ incident: Id, text: Text });

export const FinishWork = StormSelection.extend({ text: Text.optional() });
export type FinishWork = z.infer<typeof FinishWork>;

export const RequestUnits = z.strictObject({ text: Text.max(500) });

export const ReportDanger = z.strictObject({ incident: Id, text: Text.max(500).optional() });
export type ReportDanger = z.infer<typeof ReportDanger>;

/** What a KEZ sees of an incident. */
export const StormIncident = z.object({
  id: Id,
  number: z.string(),
  keywordName: z.string(),
  phrase: z.string().nullable(),
  /** Object, address and place on one line. */
  label: z.string(),
  place: z.string(),
  position: Position,
  caller: z.string().nullable(),
  callerNumber: z.string().nullable(),
  notes: z.string().nullable(),
  calledAt: Instant,
  furtherCalls: z.int(),
  work: StormWork,
});
export type StormIncident = z.infer<typeof StormIncident>;

export const LentUnit = z.object({
  id: Id,
  name: z.string(),
  typeName: z.string(),
  status: StatusDigit,
  /** "Status 3 (Einsatz übernommen)". */
  statusLabel: z.string(),
  statusAt: Instant.nullable(),
});
export type LentUnit = z.infer<typeof LentUnit>;

export const StormBoard = z.object({
  district: z.object({ id: Id, name: z.string() }),
  timeZone: z.string(),
  /** Null while the switch is off. */
  storm: Storm.nullable(),
  /** Requests that no dispatcher has dealt with yet. */
  requests: z.array(z.string()),
  units: z.array(LentUnit),
  incidents: z.array(StormIncident),
});
export type StormBoard = z.infer<typeof StormBoard>;

/** In an update, `incidents` and `units` hold only those that changed. All other fields are always whole. */
export const StormMessage = StormBoard.extend({
  type: z.enum(["snapshot", "update"]),
  seq: z.int(),
  now: Instant,
  /** Closed, or the centre's again. */
  goneIncidents: z.array(Id),
  goneUnits: z.array(Id),
});
export type StormMessage = z.infer<typeof StormMessage>;

export const STORM_EVENTS = [
  event("StormBegan", { district: Id, incident: Id }),
  event("StormEnded", { district: Id, incident: Id }),
  event("KezAttended", { district: Id, attended: z.boolean() }),
  event("PostsChanged", { district: Id, posts: z.array(CommandPost) }),
  event("SentToKez", { incident: Id, district: Id, bundle: z.string(), rank: z.number() }),
  event("ReturnedFromKez", {
    incident: Id,
    state: StormWork.shape.state.exclude(["open", "finished"]),
    text: z.string().nullable(),
    /** The lent unit that stays on it. */
    unit: Id.nullable(),
  }),
  /** Without an alarm. */
  event("UnitLent", { incident: Id, unit: Id, station: Id }),
  event("WorkArranged", {
    incident: Id,
    change: StormWork.pick({ urgency: true, rank: true, bundle: true, post: true, unit: true }).partial(),
  }),
  event("WorkProgressed", { incident: Id, unit: Id, step: z.enum(["enRouteAt", "onSceneAt", "leftAt"]), at: Instant }),
  /** Puts a lent unit's times into the incident's record, once they are complete. */
  event("WorkRecorded", { incident: Id, unit: Id, station: Id }),
  event("WorkNoted", { incident: Id, text: z.string() }),
  event("WorkFinished", { incident: Id }),
] as const;
