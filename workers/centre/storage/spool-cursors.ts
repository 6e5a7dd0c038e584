import { eq, sql } from "drizzle-orm";
import type { Id, Instant } from "../../../schema/basics.ts";
import { spoolCursors } from "../../../schema/tables/centre.ts";
import type { Database, Prepared } from "./database.ts";

/** The last signal of a spool that the journal holds. */
export interface SpoolCursor {
  seq: number;
  heardAt: Instant;
}

export class SpoolCursors {
  readonly #select: { get(values: { spool: Id }): SpoolCursor | undefined };
  readonly #upsert: Prepared;
  readonly #committed = new Map<Id, SpoolCursor>();

  constructor(database: Database) {
    const [spool, seq, heardAt] = [sql.placeholder("spool"), sql.placeholder("seq"), sql.placeholder("heardAt")];
    this.#select = database.select().from(spoolCursors).where(eq(spoolCursors.spool, spool)).prepare();
    this.#upsert = database
      .insert(spoolCursors)
      .values({ spool, seq, heardAt })
      .onConflictDoUpdate({
        target: spoolCursors.spool,
        set: { seq: sql`excluded.seq`, heardAt: sql`excluded.heard_at` },
      })
      .prepare();
  }

  read(spool: Id): SpoolCursor {
    return this.#committed.get(spool) ?? this.#select.get({ spool }) ?? { seq: 0, heardAt: new Date(0).toISOString() };
  }

  /** `commit` must call its argument within its transaction. */
  move(spool: Id, { seq, heardAt }: SpoolCursor, commit: (write: () => void) => void): void {
    this.#committed.delete(spool);
    commit(() => this.#upsert.run({ spool, seq, heardAt }));
    this.#committed.set(spool, { seq, heardAt });
  }
}
