import { type DrizzleSqliteDODatabase, drizzle } from "drizzle-orm/durable-sqlite";
import { migrate } from "drizzle-orm/durable-sqlite/migrator";
import migrations from "../../../migrations/centre/migrations.js";

export type Database = DrizzleSqliteDODatabase;

export async function openDatabase(storage: DurableObjectStorage): Promise<Database> {
  const database = drizzle(storage);
  await migrate(database, migrations);
  return database;
}

/** A statement that is built once and run for every status. */
export interface Prepared {
  run(values: Record<string, unknown>): unknown;
}
