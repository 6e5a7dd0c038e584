import { and, asc, eq, inArray, isNotNull, isNull, sql } from "drizzle-orm";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { Entry } from "../../../schema/journal.ts";
import { personalEntries } from "../../../schema/tables/centre.ts";
import { erasedWith } from "../../dispatch/erasure/erased-facts.ts";
import type { Database, Prepared } from "../storage/database.ts";

const ENTRIES_PER_STEP = 200;

const { seq, incident, since } = personalEntries;

/** The journal's entries that still hold personal parts, so that erasure never has to search for them. */
export class Backlog {
  readonly #database: Database;
  readonly #insert: Prepared;

  constructor(database: Database) {
    this.#database = database;
    this.#insert = database
      .insert(personalEntries)
      .values({ seq: sql.placeholder("seq"), incident: sql.placeholder("incident"), since: sql.placeholder("since") })
      .prepare();
  }

  add(entry: Entry): void {
    this.#insert.run({ seq: entry.seq, incident: erasedWith(entry.event), since: entry.at });
  }

  remove(seqs: number[]): void {
    const listed = sql`(select value from json_each(${JSON.stringify(seqs)}))`;
    this.#database.delete(personalEntries).where(inArray(seq, listed)).run();
  }

  /** The incident whose period began first. */
  oldestIncident(): { incident: Id; since: Instant } | undefined {
    return this.#database
      .select({ incident: sql<Id>`${incident}`, since: sql<Instant>`${since}` })
      .from(personalEntries)
      .where(and(isNotNull(incident), isNotNull(since)))
      .orderBy(asc(since))
      .limit(1)
      .get();
  }

  /** Null while the incident is live, when its period does not run. */
  countFrom(id: Id, from: Instant | null): void {
    this.#database.update(personalEntries).set({ since: from }).where(eq(incident, id)).run();
  }

  /** Starts the period of an incident for which it did not run. */
  resume(id: Id, from: Instant): void {
    this.#database
      .update(personalEntries)
      .set({ since: from })
      .where(and(eq(incident, id), isNull(since)))
      .run();
  }

  /** As many as one step erases. */
  ofIncident(id: Id): number[] {
    const rows = this.#database.select({ seq }).from(personalEntries).where(eq(incident, id));
    return rows
      .orderBy(asc(seq))
      .limit(ENTRIES_PER_STEP)
      .all()
      .map((row) => row.seq);
  }

  /** The oldest of those that belong to no incident. */
  loose(limit = ENTRIES_PER_STEP): { seq: number; since: Instant }[] {
    return this.#database
      .select({ seq, since: sql<Instant>`${since}` })
      .from(personalEntries)
      .where(isNull(incident))
      .orderBy(asc(seq))
      .limit(limit)
      .all();
  }
}
