import { BackupBegun, type BackupCursor, type BackupHeader, BackupStep } from "../../schema/backup.ts";
import { type Deployment, type OperatorAccess, operatorAccess } from "../operator/access.ts";
import { type BackupLine, stateOf, writeBackup } from "./file.ts";
import { type Ask, askAbout } from "./steps.ts";

export type BackupOptions = Deployment & { centre: string };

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

export async function printBackup(path: string, options: BackupOptions): Promise<void> {
  const header = await backUp(operatorAccess(options), options.centre, path);
  console.log(`Leitstelle „${header.centre}“ gesichert in ${path}: ${stateOf(header)}.`);
  console.log("Die Datei enthält Zugangsdaten und Angaben zu Anrufern im Klartext. Bitte verschlüsselt aufbewahren.");
}
