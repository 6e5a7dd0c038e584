import type { Command } from "commander";
import type { OperatorOptions } from "../operator/links.ts";

export function addOperatorCommands(program: Command): void {
  const operator = program
    .command("operator")
    .description("verwaltet den Zugang des Betriebs, mit OPERATOR_TOKEN aus der Umgebung")
    .helpCommand(false);

  operator
    .command("invite")
    .description("lädt die erste Person für den Betrieb ein")
    .requiredOption("--url <ADRESSE>", "Adresse des Dienstes")
    .requiredOption("--email <E-MAIL>", "damit meldet sie sich an")
    .option("--name <NAME>", "ihr Name (sonst „Betrieb“)")
    .action(async (options: OperatorOptions) =>
      (await import("../operator/links.ts")).printOperatorLink("first-invitation", { name: "Betrieb", ...options }),
    );

  operator
    .command("recover")
    .description("gibt einer Person im Betrieb einen Link für ein neues Passwort")
    .requiredOption("--url <ADRESSE>", "Adresse des Dienstes")
    .requiredOption("--email <E-MAIL>", "damit meldet sie sich an")
    .action(async (options: OperatorOptions) =>
      (await import("../operator/links.ts")).printOperatorLink("recovery", options),
    );
}
