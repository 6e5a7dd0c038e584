import type { Command } from "commander";

export const PLAN_PATH = "Ordner mit CSV-Dateien, ZIP-Archiv oder Arbeitsmappe";

/** A command that calls a centre, with LEITFEUER_TOKEN from the environment. */
export function centreCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(`${description}; mit LEITFEUER_TOKEN aus der Umgebung`)
    .requiredOption("--url <ADRESSE>", "Adresse des Dienstes")
    .requiredOption("--centre <KENNUNG>", "Kennung der Leitstelle");
}
