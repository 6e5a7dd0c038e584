import { and, between, eq, lt, ne, sql } from "drizzle-orm";
import { RadioSignal, type SpooledSignal } from "../../../schema/agent-protocol.ts";
import type { Id } from "../../../schema/basics.ts";
import { soleHearings } from "../../../schema/tables/centre.ts";
import type { Database } from "./database.ts";

/** Covers the agents' different delays, and a radio's repeat that only one of them took for the first. */
const SAME_WITHIN_MS = 2500;
const HEARINGS_KEPT = 50_000;

export interface Sifted {
  /** The numbers of the signals that the other agent has reported already. */
  echoes: Set<number>;
  /** To be run in the transaction that journals the others. */
  write(): void;
}

/** Two agents hear the same vehicles. Each hearing of one cancels at most one of the other, however late it comes. */
export function siftEchoes(database: Database, spool: Id, signals: SpooledSignal[]): Sifted {
  const matched = new Map<number, number>();
  const sole: (typeof soleHearings.$inferInsert)[] = [];
  for (const { seq, heardAt, signal: spooled } of signals) {
    const heard = RadioSignal.safeParse(spooled).data;
    if (!heard) continue;
    const [signal, heardAtMs] = [JSON.stringify(heard), Date.parse(heardAt)];
    const isAbout = between(soleHearings.heardAtMs, heardAtMs - SAME_WITHIN_MS, heardAtMs + SAME_WITHIN_MS);
    const twin = database
      .select({ id: soleHearings.id })
      .from(soleHearings)
      .where(and(eq(soleHearings.signal, signal), isAbout, ne(soleHearings.spool, spool)))
      .orderBy(soleHearings.heardAtMs)
      .all()
      .find(({ id }) => !matched.has(id));
    if (twin) matched.set(twin.id, seq);
    else sole.push({ signal, heardAtMs, spool });
  }
  return {
    echoes: new Set(matched.values()),
    write(): void {
      for (const id of matched.keys()) database.delete(soleHearings).where(eq(soleHearings.id, id)).run();
      for (const row of sole) database.insert(soleHearings).values(row).run();
      const oldestKept = sql`(SELECT max(id) FROM ${soleHearings}) - ${HEARINGS_KEPT}`;
      database.delete(soleHearings).where(lt(soleHearings.id, oldestKept)).run();
    },
  };
}
