import type { DrizzleD1Database } from "drizzle-orm/d1";
import { type ListedCentre, RESERVED_IDS } from "../../schema/accounts.ts";
import { centres } from "../../schema/tables/accounts.ts";
import type { Visit } from "../access/visit.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { recordForOperators } from "./audit.ts";

type StoredCentre = typeof centres.$inferSelect;

export function refuseReservedId(id: string): void {
  if (RESERVED_IDS.includes(id)) throw new Refusal("invalid-request", `Die Kennung „${id}“ ist reserviert.`);
}

/** Returns nothing if it is listed already. */
export async function registerCentre(
  database: DrizzleD1Database,
  id: string,
  name: string | null,
  actor: string,
): Promise<StoredCentre | undefined> {
  const row = { id, name, createdAt: new Date().toISOString() };
  const [added] = await database.insert(centres).values(row).onConflictDoNothing().returning();
  if (added) await recordForOperators(database, actor, "centre-created", { name: name ?? id });
  return added;
}

async function describe(env: Env, { id, name, createdAt }: StoredCentre): Promise<ListedCentre> {
  const standing = await retried(() => centreStub(env, id).standing());
  // One that is half restored has nothing to show yet.
  const { planName, hasAdmin } = standing.refused ? { planName: null, hasAdmin: false } : standing.value;
  return { id, name: name ?? planName ?? id, createdAt, hasAdmin, hasPlan: planName !== null };
}

export async function listCentres({ env, database }: Visit): Promise<ListedCentre[]> {
  const rows = await database.select().from(centres).orderBy(centres.id);
  return Promise.all(rows.map((row) => describe(env, row)));
}

/** The object comes first, so that every listed centre has one. Setting up one that exists changes nothing. */
export async function createCentre(
  { env, database }: Visit,
  id: string,
  name: string,
  actor: string,
): Promise<ListedCentre> {
  refuseReservedId(id);
  unwrap(await retried(() => centreStub(env, id).setUp(id, { tokens: [] })));
  const added = await registerCentre(database, id, name, actor);
  if (!added) throw new Refusal("already-exists", `Eine Leitstelle mit der Kennung „${id}“ gibt es schon.`);
  return describe(env, added);
}
