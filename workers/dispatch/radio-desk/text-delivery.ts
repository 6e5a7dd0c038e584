import type { Job, JobSignal } from "../../../schema/agent-protocol.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { TextJob, UnitState } from "../../../schema/state.ts";
import { type Context, type Engagement, engagementOf } from "../context.ts";
import { isAtWork } from "../state/assignments.ts";
import { addSeconds, secondsBetween } from "../time.ts";

/** Longer than a letter's time, since one radio sends the jobs of a whole alarm one after another. */
const VALID_SECONDS = 60;
const ID_PREFIX = "text-";
const EXPIRED = "Das Funkgerät hat ihn nicht übernommen.";

type TextSignal = Exclude<JobSignal, { kind: "job-heard" }>;

/** The id never recurs. */
export function nextTextId({ state, now }: Context, unit: Unit): Id {
  const stamp = Math.max(Date.parse(now), Number(state.unit(unit.id)?.text?.id.split("-")[1] ?? 0) + 1);
  return `${ID_PREFIX}${stamp}-${unit.issi}`;
}

export function isTextJob(id: Id): boolean {
  return id.startsWith(ID_PREFIX);
}

export function textSubject(unitName: string, { incident }: Pick<TextJob, "incident">): string {
  return `${incident === null ? "Text" : "Auftrag"} an ${unitName}`;
}

export function hasArrived({ state }: TextJob): boolean {
  return state === "received" || state === "read";
}

/** The unit's engagement, if the job in this text is for it. A merge changes the incident, but not the assignment. */
function engagementFor({ state }: Context, unit: Id, { queuedAt }: TextJob): Engagement | undefined {
  const engagement = engagementOf(state, unit);
  return engagement && engagement.assignment.alarmedAt <= queuedAt ? engagement : undefined;
}

function isObsolete(context: Context, { id, text }: UnitState): boolean {
  if (!text || text.incident === null) return false;
  const engagement = engagementFor(context, id, text);
  return !engagement || !isAtWork(engagement.assignment);
}

/**
 * Whether somebody relies on the unit's text arriving. Nobody does for a job while the vehicle is parked with its
 * radio off, once it has reached the scene without it, or on its way back.
 */
export function isAwaited(context: Context, unit: Id): boolean {
  const live = context.state.unit(unit);
  if (!live?.text || hasArrived(live.text) || live.text.state === "dropped") return false;
  const { text, condition, available, statusAt } = live;
  if (text.incident === null) return true;
  const incident = engagementFor(context, unit, text)?.incident;
  if (!incident || condition === "ready-at-station" || condition === "not-ready") return false;
  if (condition === "on-scene") return statusAt === null || statusAt <= text.queuedAt;
  return !available || incident.kind === "cover";
}

function changeText({ id, incident, text }: UnitState, change: Partial<TextJob>): CentreEvent[] {
  return text ? [{ type: "TextChanged", incident, unit: id, job: { ...text, ...change } }] : [];
}

export function dropText({ state }: Context, unit: Id): CentreEvent[] {
  const live = state.unit(unit);
  return live ? changeText(live, { state: "dropped" }) : [];
}

/** After the call to turn back, a job that has not arrived must neither follow nor be read out. */
export function dropJobText(context: Context, unit: Id): CentreEvent[] {
  const text = context.state.unit(unit)?.text;
  return text?.incident && !hasArrived(text) && text.state !== "dropped" ? dropText(context, unit) : [];
}

/** A released unit's job has no time left, whatever released it. */
export function textExpiryOf({ text, incident }: UnitState): Instant | null {
  if (text?.state !== "queued") return null;
  return addSeconds(text.queuedAt, text.incident !== null && incident === null ? 0 : VALID_SECONDS);
}

/** Those that somebody relies on go first. */
export function textsToSend(context: Context): Job[] {
  const { state, index, now } = context;
  return state
    .units()
    .filter((live) => live.text?.state === "queued" && !isObsolete(context, live))
    .sort((a, b) => Number(isAwaited(context, b.id)) - Number(isAwaited(context, a.id)))
    .flatMap((live): Job[] => {
      const [expiry, unit] = [textExpiryOf(live), index.units.find(live.id)];
      if (!live.text || !expiry || !unit?.issi) return [];
      const { id, text, flash } = live.text;
      const validForMs = Math.round(secondsBetween(now, expiry) * 1000);
      return [{ id, kind: "display-text", issi: unit.issi, text, flash, validForMs, ...index.airwayOf(unit.station) }];
    });
}

/** Signals come in any order. Proof of arrival beats all else, and "sent" never undoes what a report has said. */
function changeBy(signal: TextSignal, { state, detail }: TextJob): Pick<TextJob, "state" | "detail"> | null {
  if (signal.kind === "job-sent") {
    return state === "queued" || (state === "failed" && detail === EXPIRED) ? { state: "sent", detail: null } : null;
  }
  if (signal.kind === "job-failed" || signal.outcome === "failed") {
    return state === "queued" || state === "sent" ? { state: "failed", detail: signal.detail ?? null } : null;
  }
  return state === "read" || state === signal.outcome ? null : { state: signal.outcome, detail: null };
}

export function reportText({ state }: Context, signal: TextSignal): CentreEvent[] {
  const live = state.units().find(({ text }) => text?.id === signal.job);
  const change = live?.text && changeBy(signal, live.text);
  return live && change ? changeText(live, change) : [];
}

export function expireTexts(context: Context): CentreEvent[] {
  return context.state.units().flatMap((live) => {
    const expiry = textExpiryOf(live);
    if (expiry === null || expiry > context.now) return [];
    return changeText(live, isObsolete(context, live) ? { state: "dropped" } : { state: "failed", detail: EXPIRED });
  });
}
