import { and, asc, eq, lte, sql } from "drizzle-orm";
import type { Id, Instant } from "../../../schema/basics.ts";
import { outbox } from "../../../schema/tables/centre.ts";
import { addSeconds } from "../../dispatch/time.ts";
import { logFailure } from "../platform/log.ts";
import type { Database, Prepared } from "../storage/database.ts";
import type { Timer } from "../timer.ts";

const PARCELS_AT_ONCE = 50;
/** An invocation has six connections. Calls to a D1 that hangs must leave some to the alarms. */
const COPIES_AT_ONCE = 2;
/** An invocation may ask D1 1,000 times. What is left is sent from the next alarm. */
const MESSAGES_PER_INVOCATION = 200;
const WATCHDOG_SECONDS = 15;
const MAX_RETRY_SECONDS = 300;

type Row = typeof outbox.$inferSelect;

export function outboxRetrySeconds(attempts: number): number {
  return Math.min(2 ** attempts, MAX_RETRY_SECONDS);
}

/**
 * One kind of message for the world outside: written with its cause, delivered later, and retried until it arrives.
 * Each kind has an outbox of its own, so that none waits for another.
 */
export class Outbox<Message> {
  readonly #centre: Id;
  readonly #database: Database;
  readonly #timer: Timer;
  readonly #kind: Row["kind"];
  readonly #send: (message: Message) => Promise<void>;
  readonly #insert: Prepared;
  readonly #selectDue: { all(values: { now: Instant }): Row[] };
  readonly #selectNext: { get(): { dueAt: Instant } | undefined };
  #isDelivering = false;

  constructor(
    centre: Id,
    database: Database,
    timer: Timer,
    kind: Row["kind"],
    send: (message: Message) => Promise<void>,
  ) {
    this.#centre = centre;
    this.#database = database;
    this.#timer = timer;
    this.#kind = kind;
    this.#send = send;
    const [payload, dueAt, now] = [sql.placeholder("payload"), sql.placeholder("dueAt"), sql.placeholder("now")];
    this.#insert = database.insert(outbox).values({ kind, payload, dueAt }).prepare();
    this.#selectDue = database
      .select()
      .from(outbox)
      .where(and(eq(outbox.kind, kind), lte(outbox.dueAt, now)))
      .limit(kind === "parcel" ? PARCELS_AT_ONCE : COPIES_AT_ONCE)
      .prepare();
    this.#selectNext = database
      .select({ dueAt: outbox.dueAt })
      .from(outbox)
      .where(eq(outbox.kind, kind))
      .orderBy(asc(outbox.dueAt))
      .limit(1)
      .prepare();
  }

  put(message: Message, dueAt: Instant): void {
    this.#insert.run({ payload: JSON.stringify(message), dueAt });
  }

  /** Rewrites the waiting messages that have `value` at the JSON path. One that `change` makes null is dropped. */
  amend(path: string, value: string, change: (message: Message) => Message | null): void {
    const isMeant = and(eq(outbox.kind, this.#kind), sql`${outbox.payload} ->> ${path} = ${value}`);
    for (const { id, payload } of this.#database.select().from(outbox).where(isMeant).all()) {
      const changed = change(JSON.parse(payload));
      if (changed === null) this.#database.delete(outbox).where(eq(outbox.id, id)).run();
      else
        this.#database
          .update(outbox)
          .set({ payload: JSON.stringify(changed) })
          .where(eq(outbox.id, id))
          .run();
    }
  }

  async deliverDue(): Promise<void> {
    let due = this.#due();
    // Should the object be reset in mid-call, this brings it back.
    if (due.length > 0) this.#timer.wakeBy(addSeconds(new Date().toISOString(), WATCHDOG_SECONDS));
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      // What is put meanwhile must not wait for the timer.
      for (let tried = 0; due.length > 0; due = this.#due()) {
        await Promise.all(due.map((row) => this.#deliver(row)));
        tried += due.length;
        if (tried >= MESSAGES_PER_INVOCATION && this.#kind !== "parcel") break;
      }
    } finally {
      this.#isDelivering = false;
      this.#timer.wakeBy(this.#selectNext.get()?.dueAt ?? null);
    }
  }

  #due(): Row[] {
    return this.#selectDue.all({ now: new Date().toISOString() });
  }

  async #deliver({ id, payload, attempts }: Row): Promise<void> {
    try {
      await this.#send(JSON.parse(payload));
      this.#database.delete(outbox).where(eq(outbox.id, id)).run();
    } catch (error) {
      logFailure(`outbox-${this.#kind}-failed`, error, this.#centre);
      const dueAt = addSeconds(new Date().toISOString(), outboxRetrySeconds(attempts));
      this.#database
        .update(outbox)
        .set({ attempts: attempts + 1, dueAt })
        .where(eq(outbox.id, id))
        .run();
    }
  }
}
