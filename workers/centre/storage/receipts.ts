import { eq, lt } from "drizzle-orm";
import type { Instant } from "../../../schema/basics.ts";
import { receipts } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { addSeconds } from "../../dispatch/time.ts";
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

export function keepReply(database: Database, key: ReceiptKey, reply: string, at: Instant): void {
  database
    .delete(receipts)
    .where(lt(receipts.at, addSeconds(at, -KEPT_SECONDS)))
    .run();
  database
    .insert(receipts)
    .values({ ...key, reply, at })
    .run();
}
