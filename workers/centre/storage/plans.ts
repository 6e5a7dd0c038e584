import { eq } from "drizzle-orm";
import type { Plan } from "../../../schema/plan.ts";
import { plans } from "../../../schema/tables/centre.ts";
import { unpackPlan } from "../packed-plan.ts";
import type { Database } from "./database.ts";

export function readPackedPlan(database: Database, version: number): Buffer | undefined {
  return database.select().from(plans).where(eq(plans.version, version)).get()?.packed;
}

export function readPlan(database: Database, version: number): Plan | undefined {
  const packed = readPackedPlan(database, version);
  return packed && unpackPlan(packed);
}

export function keepPlan(database: Database, version: number, packed: Uint8Array): void {
  database
    .insert(plans)
    .values({ version, packed: Buffer.from(packed) })
    .run();
}
