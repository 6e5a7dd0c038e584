import { asc, eq, lt, lte } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import type { Id, Instant } from "../../schema/basics.ts";
import type { Incident } from "../../schema/incident.ts";
import { outbox } from "../../schema/tables/centre.ts";
import { archivedIncidents } from "../../schema/tables/d1.ts";
import { addSeconds } from "../dispatch/time.ts";
import type { Commit } from "./ledger.ts";
import { logFailure } from "./log.ts";
import type { Database } from "./storage/database.ts";

const MESSAGES_PER_ROUND = 50;
const MAX_RETRY_SECONDS = 300;

interface ArchiveIncident {
  seq: number;
  incident: Incident;
}

/** Messages for the world outside: written with their cause, delivered later, and retried until they arrive. */
export class Outbox {
  readonly #database: Database;
  readonly #d1: D1Database;
  readonly #centre: Id;
  #isDelivering = false;

  constructor(database: Database, d1: D1Database, centre: Id) {
    this.#database = database;
    this.#d1 = d1;
    this.#centre = centre;
  }

  /** Returns whether there was anything to deliver. The archive hears of reopening too. */
  enqueueFor({ changes, before, head: { seq }, at: now }: Commit): boolean {
    const wasClosed = (id: Id): boolean => before.some((each) => each.id === id && each.state === "closed");
    const closed = changes.incidents.filter(({ id, state }) => state === "closed" || wasClosed(id));
    for (const incident of closed) {
      const payload = JSON.stringify({ seq, incident } satisfies ArchiveIncident);
      this.#database.insert(outbox).values({ kind: "archive-incident", payload, dueAt: now }).run();
    }
    return closed.length > 0;
  }

  /** Null also while a delivery is under way, whose caller asks again afterwards. */
  nextDueAt(): Instant | null {
    if (this.#isDelivering) return null;
    return (
      this.#database.select({ dueAt: outbox.dueAt }).from(outbox).orderBy(asc(outbox.dueAt)).limit(1).get()?.dueAt ??
      null
    );
  }

  async deliverDue(now: Instant): Promise<void> {
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      const due = this.#database.select().from(outbox).where(lte(outbox.dueAt, now)).limit(MESSAGES_PER_ROUND);
      for (const message of due.all()) await this.#deliver(message);
    } finally {
      this.#isDelivering = false;
    }
  }

  async #deliver({ id, payload, attempts }: typeof outbox.$inferSelect): Promise<void> {
    try {
      await this.#archive(JSON.parse(payload));
      this.#database.delete(outbox).where(eq(outbox.id, id)).run();
    } catch (error) {
      logFailure("outbox-delivery-failed", error);
      const dueAt = addSeconds(new Date().toISOString(), Math.min(2 ** attempts, MAX_RETRY_SECONDS));
      this.#database
        .update(outbox)
        .set({ attempts: attempts + 1, dueAt })
        .where(eq(outbox.id, id))
        .run();
    }
  }

  async #archive({ seq, incident }: ArchiveIncident): Promise<void> {
    const copy = { seq, record: JSON.stringify(incident) };
    await drizzle(this.#d1)
      .insert(archivedIncidents)
      .values({ centre: this.#centre, id: incident.id, number: incident.number, ...copy })
      .onConflictDoUpdate({
        target: [archivedIncidents.centre, archivedIncidents.id],
        set: copy,
        setWhere: lt(archivedIncidents.seq, seq),
      });
  }
}
