import { and, desc, eq, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import type { PlanVersion } from "../../schema/replies.ts";
import { planVersions } from "../../schema/tables/d1.ts";

const { version, publishedAt, author, digest } = planVersions;
const summary = { version, publishedAt, author, digest };

export function listVersions(d1: D1Database, centre: string, limit: number): Promise<PlanVersion[]> {
  return drizzle(d1)
    .select(summary)
    .from(planVersions)
    .where(eq(planVersions.centre, centre))
    .orderBy(desc(version))
    .limit(limit);
}

export async function readVersion(d1: D1Database, centre: string, wanted: number): Promise<Uint8Array | undefined> {
  const [row] = await drizzle(d1)
    .select({ packed: planVersions.packed })
    .from(planVersions)
    .where(and(eq(planVersions.centre, centre), eq(version, wanted)));
  return row?.packed;
}

/** The number is taken inside the one statement, so that two publishers never get the same. */
export async function addVersion(
  d1: D1Database,
  row: Omit<typeof planVersions.$inferInsert, "version">,
): Promise<PlanVersion> {
  const next = sql`(select coalesce(max(${version}), 0) + 1 from ${planVersions} where ${planVersions.centre} = ${row.centre})`;
  return drizzle(d1)
    .insert(planVersions)
    .values({ ...row, version: next })
    .returning(summary)
    .get();
}
