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
    return this.#select.get({ spool }) ?? { seq: 0, heardAt: new Date(0).toISOString() };
  }

  write(spool: Id, { seq, heardAt }: SpoolCursor): void {
    this.#upsert.run({ spool, seq, heardAt });
  }
}
