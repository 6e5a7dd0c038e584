import type { Command } from "commander";
import { path } from "../path-argument.ts";
import type { PublishOptions } from "../publish-plan.ts";

export function addPublishingCommands(plans: Command): void {
  plans
    .command("publish")
    .description("prüft einen Alarmplan und setzt ihn in Kraft, mit LEITFEUER_TOKEN aus der Umgebung")
    .argument("<PFAD>", "Ordner mit CSV-Dateien oder eine Arbeitsmappe", path)
    .requiredOption("--url <ADRESSE>", "Adresse des Dienstes")
    .requiredOption("--centre <KENNUNG>", "Kennung der Leitstelle")
    .action(async (plan: string, options: PublishOptions) =>
      (await import("../publish-plan.ts")).publishPlanAt(plan, options),
    );
}
