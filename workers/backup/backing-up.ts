import {
  BACKUP_FORMAT,
  type BackupBegun,
  type BackupCursor,
  type BackupPart,
  type BackupStep,
  type ObjectStore,
} from "../../schema/backup.ts";
import type { Id } from "../../schema/basics.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { readAccounts } from "./accounts.ts";
import { readRows, readTables } from "./database.ts";
import { withSecretsOpen } from "./secrets.ts";
import { centreVault, vaultOf } from "./vaults.ts";

/** The centre comes first. Whatever its outbox had delivered by then is therefore in the stores that follow. */
const FOLLOWED_BY: Record<ObjectStore, BackupCursor["store"]> = {
  centre: "workshop",
  workshop: "ucri",
  ucri: "database",
};

export async function beginBackup(env: Env, centre: Id): Promise<BackupBegun> {
  const { ofCentres, ofAccounts } = await readTables(env.DB);
  const database = Object.fromEntries([...ofCentres, ...ofAccounts].map(({ table, columns }) => [table, columns]));
  const { cut, ...state } = unwrap(await centreVault(env, centre).beginBackup());
  return {
    header: { leitfeuerBackup: BACKUP_FORMAT, centre, ...state, database },
    next: { store: "centre", cut, table: 0, after: [] },
  };
}

async function readObject(env: Env, centre: Id, store: ObjectStore, cursor: BackupCursor): Promise<BackupStep> {
  const cut = cursor.cut ?? unwrap(await vaultOf(env, centre, store).cut());
  const place = { table: cursor.table, after: cursor.after.map(Number)[0] };
  const { rows, next } = unwrap(await vaultOf(env, centre, store).read(cut, place));
  const parts: BackupPart[] = [{ store, tables: [rows] }];
  if (rows.table === "members") {
    parts.push({ store: "accounts", tables: await readAccounts(env.DB, rows, (await readTables(env.DB)).ofAccounts) });
  }
  if (next)
    return { parts, next: { store, cut, table: next.table, after: next.after === undefined ? [] : [next.after] } };
  // A cut that is not ended lapses within a minute.
  await vaultOf(env, centre, store)
    .endCut(cut)
    .catch((error) => logFailure("cut-not-ended", error, centre));
  return { parts, next: { store: FOLLOWED_BY[store], cut: null, table: 0, after: [] } };
}

async function readDatabase({ DB: d1 }: Env, centre: Id, cursor: BackupCursor): Promise<BackupStep> {
  const table = (await readTables(d1)).ofCentres[cursor.table];
  if (!table) return { parts: [], next: null };
  const { rows, last } = await readRows(d1, centre, table, cursor.after);
  return {
    parts: [{ store: "database", tables: [rows] }],
    next: last ? { ...cursor, after: last } : { ...cursor, table: cursor.table + 1, after: [] },
  };
}

export async function continueBackup(env: Env, centre: Id, cursor: BackupCursor): Promise<BackupStep> {
  const { store } = cursor;
  const { parts, next } = await (store === "database"
    ? readDatabase(env, centre, cursor)
    : readObject(env, centre, store, cursor));
  const filled = parts.filter(({ tables }) => tables.some(({ rows }) => rows.length > 0));
  const keys = { secret: env.AUTH_SECRET ?? "", centre };
  return { parts: await Promise.all(filled.map((part) => withSecretsOpen(part, keys))), next };
}
