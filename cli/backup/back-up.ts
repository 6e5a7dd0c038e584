import type { z } from "zod";
import {
  BackupBegun,
  type BackupCursor,
  type BackupHeader,
  type BackupPart,
  BackupStep,
  CentreRestored,
  PartRestored,
  RestoreRun,
} from "../../schema/backup.ts";
import { CentreId } from "../../schema/commands.ts";
import { postTo } from "../client/service.ts";
import { explain, Failure } from "../failure.ts";
import { type Deployment, type OperatorAccess, operatorAccess } from "../operator/access.ts";
import { type BackupLine, checkBackup, writeBackup } from "./file.ts";

export type BackupOptions = Deployment & { centre: string };
export type RestoreOptions = Deployment & { drill?: boolean };

type Ask = <Reply extends object>(step: string, body: object, shape: z.ZodType<Reply>) => Promise<Reply>;

function askAbout(access: OperatorAccess, centre: string): Ask {
  if (!CentreId.safeParse(centre).success) throw new Failure(`„${centre}“ ist keine Kennung einer Leitstelle.`);
  return async (step, body, shape) => {
    const reply = await postTo(access, `/operator/centres/${centre}/${step}`, body, shape);
    if ("code" in reply) throw new Failure(reply.detail);
    return reply;
  };
}

async function* linesOf(ask: Ask): AsyncGenerator<BackupLine> {
  const begun = await ask("backup", {}, BackupBegun);
  yield begun.header;
  for (let cursor: BackupCursor | null = begun.next; cursor; ) {
    const { parts, next }: BackupStep = await ask("backup/parts", cursor, BackupStep);
    yield* parts;
    cursor = next;
  }
}

export function backUp(access: OperatorAccess, centre: string, path: string): Promise<BackupHeader> {
  return writeBackup(path, linesOf(askAbout(access, centre)));
}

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

function stateOf({ at, head }: BackupHeader): string {
  return `Stand ${new Date(at).toLocaleString("de-DE")}, Journal bis Eintrag ${head.seq}`;
}

export async function printBackup(path: string, options: BackupOptions): Promise<void> {
  const header = await backUp(operatorAccess(options), options.centre, path);
  console.log(`Leitstelle „${header.centre}“ gesichert in ${path}: ${stateOf(header)}.`);
  console.log("Die Datei enthält Zugangsdaten und Angaben zu Anrufern im Klartext. Bitte verschlüsselt aufbewahren.");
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
