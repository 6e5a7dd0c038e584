import { type BackupHeader, type BackupPart, CentreRestored, PartRestored, RestoreRun } from "../../schema/backup.ts";
import { explain, Failure } from "../failure.ts";
import { type Deployment, type OperatorAccess, operatorAccess } from "../operator/access.ts";
import { checkBackup, stateOf } from "./file.ts";
import { askAbout } from "./steps.ts";

export type RestoreOptions = Deployment & { drill?: boolean };

/** A copy must neither alarm the real brigades nor fetch the real centre's UCRI messages. */
function cutOffFromOutside({ store, tables }: BackupPart): BackupPart {
  if (store !== "centre") return { store, tables: store === "ucri" ? [] : tables };
  const kept = tables.filter(({ table }) => table !== "channels");
  const withoutParcels = kept.map(({ table, columns, rows }) => ({
    table,
    columns,
    rows: table === "outbox" ? rows.filter((row) => row[columns.indexOf("kind")] !== "parcel") : rows,
  }));
  return { store, tables: withoutParcels };
}

/** The file is read twice, so that a damaged one is refused before the service hears of it. */
export async function restore(
  access: OperatorAccess,
  path: string,
  isDrill = false,
): Promise<BackupHeader & PartRestored> {
  const header = await checkBackup(path);
  const ask = askAbout(access, header.centre);
  const { run } = await ask("restore", header, RestoreRun);
  const takenAddresses = new Set<string>();
  try {
    await checkBackup(path, async (part) => {
      const reply = await ask("restore/parts", { run, part: isDrill ? cutOffFromOutside(part) : part }, PartRestored);
      for (const address of reply.takenAddresses) takenAddresses.add(address);
    });
    await ask("restore/end", { run }, CentreRestored);
  } catch (error) {
    throw new Failure(
      `${explain(error)}\nDie Wiederherstellung ist abgebrochen. Derselbe Befehl beginnt sie von vorn.`,
    );
  }
  return { ...header, takenAddresses: [...takenAddresses] };
}

export async function printRestore(path: string, options: RestoreOptions): Promise<void> {
  const restored = await restore(operatorAccess(options), path, options.drill);
  console.log(`Leitstelle „${restored.centre}“ wiederhergestellt: ${stateOf(restored)}.`);
  console.log("Passwörter, zweite Faktoren und Schlüssel gelten wie damals, auch die seither widerrufenen.");
  if (options.drill) console.log("Zur Probe: ohne die Alarmwege der Feuerwehren und ohne UCRI.");
  for (const address of restored.takenAddresses) {
    console.log(`${address} hat hier schon ein anderes Konto. Bitte in der Leitstelle entfernen und neu einladen.`);
  }
}
