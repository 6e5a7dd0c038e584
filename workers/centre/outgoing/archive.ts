import { gt, lte, or, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import { wallClock } from "../../../schema/local-time.ts";
import { archivedIncidents, archiveTerms } from "../../../schema/tables/d1.ts";
import { termOf, wordsOfIncident } from "../../dispatch/incidents/search-words.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";
import type { Commit } from "../ledger.ts";

export interface ArchiveCopy {
  seq: number;
  incident: Incident;
}

/** The archive hears of reopening too. */
export function copiesFor({ changes, before, head: { seq } }: Commit): ArchiveCopy[] {
  const wasClosed = (id: Id): boolean => before.some((each) => each.id === id && each.state === "closed");
  return changes.incidents
    .filter(({ id, state }) => state === "closed" || wasClosed(id))
    .map((incident) => ({ seq, incident }));
}

/**
 * A stored copy from beyond `lastSeq`, the journal's end, dates from before a restore and counts for nothing. So may one
 * with this copy's own number.
 */
export async function archive(
  d1: D1Database,
  centre: Id,
  { seq, incident }: ArchiveCopy,
  index: PlanIndex,
  lastSeq: number,
): Promise<void> {
  const { id, number, openedAt, closedAt, erasedAt } = incident;
  const day = wallClock(openedAt, index.plan.timeZone).slice(0, 10);
  const words = wordsOfIncident(index, incident);
  const copy = { seq, record: JSON.stringify(incident) };
  const found = { day, words: ` ${words.join(" ")} ` };
  // By the time of an erasure the plan may no longer know the names that its units had.
  const keepsWords = closedAt !== null && erasedAt !== undefined && erasedAt >= closedAt;
  const terms = JSON.stringify([...new Set(words.map(termOf))]);
  const database = drizzle(d1);
  await database.batch([
    database
      .insert(archivedIncidents)
      .values({ centre, id, number, ...copy, ...found })
      .onConflictDoUpdate({
        target: [archivedIncidents.centre, archivedIncidents.id],
        set: keepsWords ? copy : { ...copy, ...found },
        setWhere: or(lte(archivedIncidents.seq, seq), gt(archivedIncidents.seq, lastSeq)),
      }),
    database
      .insert(archiveTerms)
      .select(sql`select ${centre}, value, ${day}, ${number} from json_each(${terms}) where true`)
      .onConflictDoNothing(),
  ]);
}
