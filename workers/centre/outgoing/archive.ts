import { lt } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import { archivedIncidents } from "../../../schema/tables/d1.ts";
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

export async function archive(d1: D1Database, centre: Id, { seq, incident }: ArchiveCopy): Promise<void> {
  const copy = { seq, record: JSON.stringify(incident) };
  await drizzle(d1)
    .insert(archivedIncidents)
    .values({ centre, id: incident.id, number: incident.number, ...copy })
    .onConflictDoUpdate({
      target: [archivedIncidents.centre, archivedIncidents.id],
      set: copy,
      setWhere: lt(archivedIncidents.seq, seq),
    });
}
