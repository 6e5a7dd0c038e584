import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Context } from "../../dispatch/context.ts";
import { endOfPeriod, erasableUntil, needsLooseTexts } from "../../dispatch/erasure/period.ts";
import { isLive } from "../../dispatch/state/centre-state.ts";
import { addSeconds } from "../../dispatch/time.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { erasePost } from "../neighbours/courier.ts";
import type { Outgoing } from "../outgoing/outgoing.ts";
import { logFailure } from "../platform/log.ts";
import { SYSTEM } from "../storage/journal.ts";
import { eraseReceipts } from "../storage/receipts.ts";
import type { Timer } from "../timer.ts";

/** Between two steps, so that a long backlog leaves the object to its dispatchers. */
const PAUSE_SECONDS = 0.1;
const RETRY_SECONDS = 30;
/** An export whose reader has been silent for so long no longer holds erasure back. */
const EXPORT_PATIENCE_SECONDS = 60;

/** Erases callers' data once its period is over: one incident, or one batch of texts, for each firing of the timer. */
export class Eraser {
  readonly #ledger: Ledger;
  readonly #outgoing: Outgoing;
  readonly #timer: Timer;
  /** By export, until when it may keep the journal as it is. */
  readonly #holds = new Map<object, Instant>();
  #steps = 0;

  constructor(ledger: Ledger, outgoing: Outgoing, timer: Timer) {
    this.#ledger = ledger;
    this.#outgoing = outgoing;
    this.#timer = timer;
  }

  /** Rises whenever entries of the journal have been rewritten. */
  get steps(): number {
    return this.#steps;
  }

  /** An export ends before the entry that would record the erasure, so it must not meet what that one erased. */
  holdFor(reader: object): void {
    this.#holds.set(reader, addSeconds(new Date().toISOString(), EXPORT_PATIENCE_SECONDS));
  }

  release(reader: object): void {
    if (this.#holds.delete(reader)) this.arm();
  }

  follow({ changes, entries, at }: Commit): void {
    const wakeAfterPeriod = (since: Instant): void => this.#timer.wakeBy(endOfPeriod(this.#ledger.context(), since));
    for (const { personal, event } of entries) {
      if (personal) wakeAfterPeriod(at);
      else if (event.type === "SettingsChanged" || event.type === "PlanActivated") this.arm();
      else if (event.type === "IncidentErased") return;
    }
    for (const incident of changes.incidents) {
      if (isLive(incident)) continue;
      this.#ledger.journal.backlog.resume(incident.id, incident.closedAt ?? at);
      wakeAfterPeriod(incident.closedAt ?? at);
    }
  }

  /** Has the timer fire when something is next due. */
  arm(): void {
    if (!this.#ledger.hasPlan) return;
    const context = this.#ledger.context();
    const { backlog } = this.#ledger.journal;
    const [incident, [text]] = [backlog.oldestIncident(), backlog.loose(1)];
    const notBefore = (since: Instant | undefined, waitSeconds: number): Instant | null => {
      const due = since === undefined ? null : endOfPeriod(context, since);
      const soonest = addSeconds(context.now, waitSeconds);
      return due !== null && due < soonest ? soonest : due;
    };
    const pause = this.#isHeld(context.now) ? RETRY_SECONDS : PAUSE_SECONDS;
    this.#timer.wakeBy(
      notBefore(incident?.since, pause),
      notBefore(text?.since, text && needsLooseTexts(context.state) ? RETRY_SECONDS : pause),
    );
  }

  step(): void {
    if (!this.#ledger.hasPlan) return;
    const context = this.#ledger.context();
    try {
      if (!this.#isHeld(context.now) && !this.#seeToIncident(context)) this.#seeToTexts(context);
      this.arm();
    } catch (error) {
      logFailure("erasure-failed", error, this.#outgoing.centre);
      this.#timer.wakeBy(addSeconds(context.now, RETRY_SECONDS));
    }
  }

  #isHeld(now: Instant): boolean {
    for (const [reader, until] of this.#holds) if (until <= now) this.#holds.delete(reader);
    return this.#holds.size > 0;
  }

  /** False if none was due. */
  #seeToIncident(context: Context): boolean {
    const { backlog } = this.#ledger.journal;
    const [oldest, until] = [backlog.oldestIncident(), erasableUntil(context)];
    if (!oldest || oldest.since > until) return false;
    const incident = context.state.incident(oldest.incident);
    if (!incident?.closedAt || isLive(incident)) backlog.countFrom(oldest.incident, null);
    else if (incident.closedAt > until) backlog.countFrom(incident.id, incident.closedAt);
    else this.#eraseIncident(incident, backlog.ofIncident(incident.id));
    return true;
  }

  #eraseIncident(incident: Incident, entries: number[]): void {
    const { database } = this.#ledger;
    this.#commit({ type: "IncidentErased", incident: incident.id, entries }, (at) => {
      eraseReceipts(database, incident, at);
      erasePost(database, incident);
      this.#outgoing.erase(incident.id, at);
    });
  }

  #seeToTexts(context: Context): void {
    const until = erasableUntil(context);
    const { backlog } = this.#ledger.journal;
    if (!backlog.loose(1).some(({ since }) => since <= until) || needsLooseTexts(context.state)) return;
    const entries = backlog.loose().flatMap(({ seq, since }) => (since <= until ? [seq] : []));
    this.#commit({ type: "TextsErased", until, entries });
  }

  #commit(event: CentreEvent & { entries: number[] }, alongside?: (at: Instant) => void): void {
    this.#ledger.commit({ ...SYSTEM, source: "timer" }, [(): CentreEvent[] => [event]], ({ at }) => {
      this.#ledger.journal.erase(event.entries);
      alongside?.(at);
    });
    this.#steps++;
  }
}
