import type { BackupHeader, BackupPart, PartRestored } from "../../schema/backup.ts";
import type { Id } from "../../schema/basics.ts";
import { refuseUnknownColumns } from "../centre/backup/rows.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { refuseReservedId } from "../operator/centres.ts";
import { writeAccounts } from "./accounts.ts";
import { deleteRowsOf, hasRowsOf, readTables, refuseForeignRows, writeRows } from "./database.ts";
import { withoutLatecomers } from "./latecomers.ts";
import { withSecretsSealed } from "./secrets.ts";
import { centreVault, vaultOf } from "./vaults.ts";

const OTHER_OBJECTS = ["workshop", "ucri"] as const;
/** By then the centre is there to answer them. */
const OTHERS_WAKE_AFTER_MS = 3000;

/** Clears away what an interrupted restore has left, and nothing else. Returns the id of the run. */
export async function beginRestore(env: Env, centre: Id, header: BackupHeader): Promise<string> {
  refuseReservedId(centre);
  if (header.centre !== centre) throw new Refusal("invalid-request", `Die Sicherung gehört zu „${header.centre}“.`);
  if (!env.AUTH_SECRET)
    throw new Refusal("unavailable", "Dem Dienst fehlt AUTH_SECRET, um Zugangsdaten zu verschlüsseln.");
  const { ofCentres, ofAccounts } = await readTables(env.DB);
  for (const [table, columns] of Object.entries(header.database)) {
    refuseUnknownColumns(table, columns, [...ofCentres, ...ofAccounts].find((each) => each.table === table)?.columns);
  }
  const hasRows = await hasRowsOf(env.DB, centre, ofCentres);
  const run = unwrap(await centreVault(env, centre).beginRestore(header, hasRows));
  for (const store of OTHER_OBJECTS) await vaultOf(env, centre, store).clear();
  await deleteRowsOf(env.DB, centre, ofCentres);
  return run;
}

/** With `isRepeat`, an earlier try may have written the part. */
export async function restorePart(
  env: Env,
  centre: Id,
  run: string,
  part: BackupPart,
  isRepeat: boolean,
): Promise<PartRestored> {
  const { store, tables } = await withSecretsSealed(part, { secret: env.AUTH_SECRET ?? "", centre });
  const lastSeq = unwrap(await centreVault(env, centre).confirmRun(run));
  if (store === "accounts") {
    return { takenAddresses: await writeAccounts(env.DB, tables, (await readTables(env.DB)).ofAccounts) };
  }
  if (store === "database") {
    refuseForeignRows(centre, tables, (await readTables(env.DB)).ofCentres);
    const unknownAmong = (incidents: Id[]): Promise<Id[]> => centreVault(env, centre).unknownAmong(incidents);
    const kept = await Promise.all(tables.map((rows) => withoutLatecomers(rows, lastSeq, unknownAmong)));
    await writeRows(env.DB, kept, isRepeat);
  } else unwrap(await vaultOf(env, centre, store).write(tables, isRepeat));
  return { takenAddresses: [] };
}

/** The centre opens last, so that a restore which fails at any step before can be repeated. */
export async function endRestore(env: Env, centre: Id, run: string): Promise<number> {
  unwrap(await centreVault(env, centre).confirmComplete(run));
  for (const store of OTHER_OBJECTS) await vaultOf(env, centre, store).wakeAt(Date.now() + OTHERS_WAKE_AFTER_MS);
  return unwrap(await centreVault(env, centre).endRestore(run));
}
