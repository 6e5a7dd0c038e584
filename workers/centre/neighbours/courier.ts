import { asc, eq, sql } from "drizzle-orm";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import { NeighbourMessage } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import { neighbourPost } from "../../../schema/tables/centre.ts";
import { erasedMessage } from "../../dispatch/erasure/erased-records.ts";
import { neighbourBehind, neighbourById, type Sender } from "../../dispatch/neighbours/directory.ts";
import { hearBounce, hearNeighbour } from "../../dispatch/neighbours/inbox.ts";
import type { Post } from "../../dispatch/neighbours/post.ts";
import { raiseErrand } from "../../dispatch/tasks/errands.ts";
import { addSeconds } from "../../dispatch/time.ts";
import { validate } from "../http/input.ts";
import type { Ledger } from "../ledger.ts";
import { logFailure } from "../platform/log.ts";
import type { Database } from "../storage/database.ts";
import { SYSTEM } from "../storage/journal.ts";
import type { Timer } from "../timer.ts";
import type { Transport } from "./transport.ts";

const MAX_RETRY_SECONDS = 15;

type Waiting = typeof neighbourPost.$inferSelect;

export function postRetrySeconds(attempts: number): number {
  return Math.min(2 ** attempts / 2, MAX_RETRY_SECONDS);
}

/** A replaced message gets a new id, so that the delivery of the old one cannot strike it off. */
export function queuePost(database: Database, post: Post[], now: Instant): void {
  for (const { neighbour, matter, message } of post) {
    database.delete(neighbourPost).where(eq(neighbourPost.matter, matter)).run();
    database
      .insert(neighbourPost)
      .values({ neighbour, matter, message: JSON.stringify(message), dueAt: now })
      .run();
  }
}

/** What still waits to be said about an incident goes out without its callers' data. */
export function erasePost(database: Database, { id, loan, offer, handovers = [] }: Incident): void {
  const names = [id, loan?.incident, offer?.sharedId, ...handovers.map(({ sharedId }) => sharedId)];
  const { message } = neighbourPost;
  const about = sql`coalesce(${message} ->> 'incident', ${message} ->> 'sharedId', ${message} ->> 'about')`;
  const isAboutIt = sql`${about} in (select value from json_each(${JSON.stringify(names)}))`;
  for (const row of database.select().from(neighbourPost).where(isAboutIt).all()) {
    const erased = JSON.stringify(erasedMessage(JSON.parse(row.message)));
    database.update(neighbourPost).set({ message: erased }).where(eq(neighbourPost.id, row.id)).run();
  }
}

/** Takes neighbours' messages in, and carries the own ones out until they arrive. No neighbour waits for another. */
export class Courier {
  readonly #centre: Id;
  readonly #ledger: Ledger;
  readonly #transport: Transport;
  readonly #timer: Timer;
  readonly #rounds = new Map<Id, Promise<void>>();
  readonly #listeners = new Set<() => void>();

  constructor(centre: Id, ledger: Ledger, transport: Transport, timer: Timer) {
    this.#centre = centre;
    this.#ledger = ledger;
    this.#transport = transport;
    this.#timer = timer;
  }

  receive(sender: Sender, message: NeighbourMessage): void {
    const neighbour = neighbourBehind(this.#ledger.context().index, sender);
    const checked = validate(NeighbourMessage, message);
    const origin = { actor: { role: "system", name: neighbour.name }, source: "neighbour" } as const;
    this.#ledger.commit(origin, [(context): CentreEvent[] => hearNeighbour(context, neighbour, checked)]);
    for (const listener of this.#listeners) listener();
  }

  bounce(addressee: Sender, message: NeighbourMessage, detail: string): void {
    this.#bounce(neighbourBehind(this.#ledger.context().index, addressee), message, detail);
  }

  warn(cause: string, text: string): void {
    const errand = { kind: "neighbour-note", cause, text } as const;
    this.#ledger.commit(SYSTEM, [({ state }): CentreEvent[] => raiseErrand(state, { kind: "centre" }, errand)]);
  }

  /** Resolves when `isAnswered` holds after a message has come or bounced, or else after `ms`. */
  async awaitAnswer(isAnswered: () => boolean, ms: number): Promise<void> {
    if (isAnswered()) return;
    const { promise, resolve } = Promise.withResolvers<void>();
    const listener = (): void => (isAnswered() ? resolve() : undefined);
    const timer = setTimeout(resolve, ms);
    this.#listeners.add(listener);
    await promise;
    this.#listeners.delete(listener);
    clearTimeout(timer);
  }

  async deliverDue(): Promise<void> {
    const addressees = this.#ledger.database.selectDistinct({ id: neighbourPost.neighbour }).from(neighbourPost).all();
    for (const { id } of addressees) {
      // Should the object be reset during the round, this brings it back.
      this.#timer.wakeBy(addSeconds(new Date().toISOString(), MAX_RETRY_SECONDS));
      if (!this.#rounds.has(id)) this.#rounds.set(id, this.#deliverTo(id));
    }
    await Promise.all(this.#rounds.values());
  }

  async #deliverTo(id: Id): Promise<void> {
    // The commit that called this is to reach the agent and the consoles first.
    await Promise.resolve();
    try {
      for (let next = this.#first(id); next; next = this.#first(id)) {
        if (next.dueAt > new Date().toISOString()) return this.#timer.wakeBy(next.dueAt);
        await this.#deliver(next);
      }
    } finally {
      this.#rounds.delete(id);
    }
  }

  /** New messages go in order, and never wait for one that keeps failing. */
  #first(id: Id): Waiting | undefined {
    const waiting = this.#ledger.database.select().from(neighbourPost).where(eq(neighbourPost.neighbour, id));
    return waiting.orderBy(asc(neighbourPost.dueAt), asc(neighbourPost.id)).limit(1).get();
  }

  async #deliver({ id, neighbour: addressee, message: json, attempts }: Waiting): Promise<void> {
    const { database } = this.#ledger;
    try {
      const [neighbour, message] = [neighbourById(this.#ledger.context().index, addressee), JSON.parse(json)];
      const answer = neighbour && (await this.#transport.send(neighbour, message));
      if (neighbour && answer?.refused) this.#bounce(neighbour, message, answer.detail);
      database.delete(neighbourPost).where(eq(neighbourPost.id, id)).run();
    } catch (error) {
      logFailure("neighbour-unreachable", error, this.#centre);
      const dueAt = addSeconds(new Date().toISOString(), postRetrySeconds(attempts));
      database
        .update(neighbourPost)
        .set({ attempts: attempts + 1, dueAt })
        .where(eq(neighbourPost.id, id))
        .run();
    }
  }

  #bounce(neighbour: Neighbour, message: NeighbourMessage, detail: string): void {
    this.#ledger.commit(SYSTEM, [
      (context): CentreEvent[] => hearBounce(context, neighbour, message, detail.slice(0, 500)),
    ]);
    for (const listener of this.#listeners) listener();
  }
}
