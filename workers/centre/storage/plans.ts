import { eq } from "drizzle-orm";
import type { Plan } from "../../../schema/plan.ts";
import { plans } from "../../../schema/tables/centre.ts";
import { unpackPlan } from "../packed-plan.ts";
import type { Database } from "./database.ts";

export function readPlan(database: Database, version: number): Plan | undefined {
  const row = database.select().from(plans).where(eq(plans.version, version)).get();
  return row && unpackPlan(row.packed);
}

export function keepPlan(database: Database, version: number, packed: Uint8Array): void {
  database
    .insert(plans)
    .values({ version, packed: Buffer.from(packed) })
    .run();
}
