import type { Command } from "commander";
import type { BackupOptions } from "../backup/back-up.ts";
import type { RestoreOptions } from "../backup/restore.ts";
import { path } from "./path-argument.ts";

function deploymentCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--url <ADRESSE>", "Adresse des Dienstes; mit OPERATOR_TOKEN aus der Umgebung")
    .option("--data <ORDNER>", "statt --url: Datenordner eines laufenden „leitfeuer serve“", path);
}

export function addBackupCommands(program: Command): void {
  deploymentCommand(program, "backup", "sichert eine ganze Leitstelle im laufenden Betrieb")
    .argument("<DATEI>", "neue Datei, zum Beispiel cham.ndjson.gz", path)
    .requiredOption("--centre <KENNUNG>", "Kennung der Leitstelle")
    .action(async (file: string, options: BackupOptions) =>
      (await import("../backup/back-up.ts")).printBackup(file, options),
    );

  deploymentCommand(program, "restore", "spielt eine Sicherung in einen Dienst ein, dem diese Leitstelle fehlt")
    .argument("<DATEI>", "von „leitfeuer backup“", path)
    .option("--drill", "zur Probe: ohne die Alarmwege der Feuerwehren und ohne UCRI")
    .action(async (file: string, options: RestoreOptions) =>
      (await import("../backup/restore.ts")).printRestore(file, options),
    );
}
