import type { Command } from "commander";
import type { PublishOptions } from "../plan/publish.ts";
import type { ExportOptions, ImportOptions } from "../plan/transfer.ts";
import { centreCommand, PLAN_PATH } from "./centre-options.ts";
import { path } from "./path-argument.ts";

const TARGET = "neue Datei auf .xlsx oder .zip, oder ein leerer Ordner für CSV-Dateien";
const AREA = "der Entwurf dieses Landkreises statt des Entwurfs der Verwaltung";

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
