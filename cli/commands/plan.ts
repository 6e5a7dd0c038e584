import type { Command } from "commander";
import type { AddressOptions } from "../plan/addresses.ts";
import type { ProposeOptions } from "../plan/propose.ts";
import type { PublishOptions } from "../plan/publish.ts";
import type { ExportOptions, ImportOptions } from "../plan/transfer.ts";
import { path } from "./path-argument.ts";

const PLAN_PATH = "Ordner mit CSV-Dateien, ZIP-Archiv oder Arbeitsmappe";
const TARGET = "neue Datei auf .xlsx oder .zip, oder ein leerer Ordner für CSV-Dateien";
const AREA = "der Entwurf dieses Landkreises statt des Entwurfs der Verwaltung";

/** A command that calls a centre, with LEITFEUER_TOKEN from the environment. */
function centreCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(`${description}; mit LEITFEUER_TOKEN aus der Umgebung`)
    .requiredOption("--url <ADRESSE>", "Adresse des Dienstes")
    .requiredOption("--centre <KENNUNG>", "Kennung der Leitstelle");
}

export function addPlanCommands(program: Command): void {
  const plans = program.command("plan").description("arbeitet mit Alarmplänen").helpCommand(false);

  plans
    .command("check")
    .description("prüft einen Alarmplan")
    .argument("<PFAD>", PLAN_PATH, path)
    .action(async (plan: string) => (await import("../plan/check.ts")).checkPlanAt(plan));

  plans
    .command("template")
    .description("schreibt die Vorlage für einen Alarmplan")
    .argument("<ZIEL>", TARGET, path)
    .action(async (target: string) => (await import("../plan/transfer.ts")).writeTemplate(target));

  plans
    .command("convert")
    .description("schreibt einen Alarmplan als Arbeitsmappe oder als CSV-Dateien")
    .argument("<PFAD>", PLAN_PATH, path)
    .argument("<ZIEL>", TARGET, path)
    .action(async (plan: string, target: string) => (await import("../plan/transfer.ts")).convertPlan(plan, target));

  plans
    .command("compare")
    .description("zeigt, welche Vorschläge sich zwischen zwei Alarmplänen ändern")
    .argument("<ALT>", PLAN_PATH, path)
    .argument("<NEU>", PLAN_PATH, path)
    .action(async (before: string, after: string) => (await import("../plan/compare.ts")).comparePlans(before, after));

  centreCommand(plans, "import", "übernimmt Dateien in den Entwurf")
    .argument("<PFAD>", `${PLAN_PATH}, oder eine einzelne Tabelle`, path)
    .option("--area <KENNUNG>", AREA)
    .option("--whole", "leert die Tabellen, die in den Dateien fehlen")
    .option("--with-errors", "übernimmt auch fehlerhafte Zellen, zum Berichtigen im Entwurf")
    .action(async (plan: string, options: ImportOptions) =>
      (await import("../plan/transfer.ts")).importPlan(plan, options),
    );

  centreCommand(plans, "export", "holt den geltenden Alarmplan")
    .argument("<ZIEL>", TARGET, path)
    .option("--edition <N>", "eine frühere Fassung")
    .option("--draft", "der Entwurf")
    .option("--area <KENNUNG>", AREA)
    .action(async (target: string, options: ExportOptions) =>
      (await import("../plan/transfer.ts")).exportPlan(target, options),
    );

  centreCommand(plans, "publish", "prüft einen Alarmplan und setzt ihn in Kraft")
    .argument("<PFAD>", PLAN_PATH, path)
    .option("--note <TEXT>", "was sich ändert, für den Verlauf")
    .option("--at <ZEITPUNKT>", "erst dann, zum Beispiel 2027-01-01T06:00:00+01:00")
    .action(async (plan: string, options: PublishOptions) =>
      (await import("../plan/publish.ts")).publishPlanAt(plan, options),
    );
}

export function addAddressCommands(program: Command): void {
  centreCommand(
    program.command("addresses").description("arbeitet mit Adressen").helpCommand(false),
    "import",
    "liest Hauskoordinaten ein",
  )
    .argument("<DATEI>", "im Format HK-DE", path)
    .option("--area <KENNUNG>", "für diesen Landkreis statt für die ganze Leitstelle")
    .action(async (file: string, options: AddressOptions) =>
      (await import("../plan/addresses.ts")).importAddresses(file, options),
    );
}

export function addProposeCommand(program: Command): void {
  program
    .command("propose")
    .description("zeigt den Vorschlag, wenn alle Einsatzmittel auf der Wache sind")
    .requiredOption("--plan <PFAD>", "Ordner mit CSV-Dateien oder eine Arbeitsmappe", path)
    .requiredOption("--keyword <STICHWORT>", "zum Beispiel „B 3“")
    .requiredOption("--zone <ORT>", "zum Beispiel „Chameregg“")
    .option("--phrase <SCHLAGWORT>", "wo das Schlagwort die Kette ändert")
    .option("--exceptional", "im Ausnahmezustand")
    .option("--json", "als JSON, wie POST /proposals")
    .action(async (options: ProposeOptions) => (await import("../plan/propose.ts")).printProposal(options));
}
