import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { path } from "./path-argument.ts";

export function addAgentCommands(program: Command): void {
  const agent = program
    .command("agent")
    .usage("[Befehl] --config <DATEI>")
    .description("verbindet die Funktechnik einer Leitstelle mit dem Dienst")
    .helpCommand(false);

  agent
    .command("start", { isDefault: true })
    .description("startet den Agenten; das Wort start darf fehlen")
    .requiredOption("--config <DATEI>", "Konfiguration als JSON", path)
    .action(async ({ config }: { config: string }) => {
      // Left alone, V8 lets some 35 MB of garbage pile up. Loading the code already begins that.
      setFlagsFromString("--semi-space-growth-factor=1 --optimize-for-size");
      await (await import("../agent/run.ts")).runAgent(config);
    });

  agent
    .command("check")
    .description("prüft Konfiguration, Token und Geräte, ohne jemanden zu alarmieren")
    .requiredOption("--config <DATEI>", "Konfiguration als JSON", path)
    .action(async ({ config }: { config: string }) => (await import("../agent/check.ts")).checkAgentAt(config));

  program
    .command("simulator")
    .description("spielt Alarmgeber, FMS-Empfänger und Besatzungen")
    .requiredOption("--config <DATEI>", "Konfiguration als JSON", path)
    .action(async ({ config }: { config: string }) => (await import("../agent/simulator.ts")).runSimulator(config));
}
