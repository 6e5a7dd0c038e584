import type { Command } from "commander";
import { path } from "./path-argument.ts";

export function addJournalCommands(program: Command): void {
  program
    .command("journal")
    .description("arbeitet mit exportierten Journalen")
    .command("verify")
    .description("prüft, ob ein Journal lückenlos und unverändert ist")
    .argument("<DATEI>", "Export von GET /journal", path)
    .option("--head <STAND>", "ein früher notierter Stand, NUMMER:PRÜFSUMME, den die Datei enthalten muss")
    .action(async (file: string, { head }: { head?: string }) =>
      console.log(await (await import("../verify-journal.ts")).verifyJournal(file, head)),
    );
}
