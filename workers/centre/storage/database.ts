import { type DrizzleSqliteDODatabase, drizzle } from "drizzle-orm/durable-sqlite";
import { migrate } from "drizzle-orm/durable-sqlite/migrator";
import migrations from "../../../migrations/centre/migrations.js";

export type Database = DrizzleSqliteDODatabase & { $client: DurableObjectStorage };

export const MIGRATION_COUNT = migrations.journal.entries.length;

/** A restore stops at the `count` of its backup. */
export async function openDatabase(storage: DurableObjectStorage, count = MIGRATION_COUNT): Promise<Database> {
  const database = drizzle(storage);
  await migrate(database, { ...migrations, journal: { entries: migrations.journal.entries.slice(0, count) } });
  return database;
}

/** A statement that is built once, since building it takes longer than running it. */
export interface Prepared {
  run(values: Record<string, unknown>): unknown;
}
