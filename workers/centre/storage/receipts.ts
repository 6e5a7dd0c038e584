import { and, eq, lt, lte, sql } from "drizzle-orm";
import type { Instant } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import { receipts } from "../../../schema/tables/centre.ts";
import { erasedIncident } from "../../dispatch/erasure/erased-records.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { addSeconds } from "../../dispatch/time.ts";
import { incidentReply } from "../incident-reply.ts";
import type { Database } from "./database.ts";

const KEPT_SECONDS = 24 * 3600;

/** An Idempotency-Key, and a hash of the request that it came with. */
export interface ReceiptKey {
  key: string;
  fingerprint: string;
}

export function earlierReply(database: Database, { key, fingerprint }: ReceiptKey): string | undefined {
  const receipt = database.select().from(receipts).where(eq(receipts.key, key)).get();
  if (receipt && receipt.fingerprint !== fingerprint) {
    throw new Refusal("idempotency-key-reused", "Dieser Idempotency-Key gehört zu einer anderen Anfrage.");
  }
  return receipt?.reply;
}

function forgetOld(database: Database, now: Instant): void {
  database
    .delete(receipts)
    .where(lt(receipts.at, addSeconds(now, -KEPT_SECONDS)))
    .run();
}

/** A reply that held the whole incident stays, so that its command still takes effect only once. */
export function eraseReceipts(database: Database, incident: Incident, now: Instant): void {
  forgetOld(database, now);
  const holdsIt = sql`${receipts.reply} ->> 'id' = ${incident.id} and ${receipts.reply} ->> 'state' is not null`;
  database
    .update(receipts)
    .set({ reply: JSON.stringify(incidentReply(erasedIncident(incident))) })
    .where(and(lte(receipts.at, incident.closedAt ?? now), holdsIt))
    .run();
}

export function keepReply(database: Database, key: ReceiptKey, reply: string, at: Instant): void {
  forgetOld(database, at);
  database
    .insert(receipts)
    .values({ ...key, reply, at })
    .run();
}
