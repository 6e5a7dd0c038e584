import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addBackupCommands } from "./commands/backup.ts";
import { centreCommand } from "./commands/centre-options.ts";
import { addDeployCommand } from "./commands/deploy.ts";
import { inGerman } from "./commands/german-usage.ts";
import { path } from "./commands/path-argument.ts";
import { addPlanCommands } from "./commands/plan.ts";
import { explain, Failure } from "./failure.ts";
import type { OperatorOptions } from "./operator/links.ts";
import type { AddressOptions } from "./plan/addresses.ts";
import type { ProposeOptions } from "./plan/propose.ts";
import { endWithNpm } from "./process/npm-parent.ts";
import type { ServeOptions } from "./serve/serve.ts";

const DEFAULT_PORT = 8787;
const DEFAULT_DATA = ".data";

function port(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) {
    throw new Failure(`„${text}“ ist kein Port. Erlaubt sind 1 bis 65535, oder 0 für einen freien.`);
  }
  return Number(text);
}

// Each command loads its own code, so that the agent does not carry the embedded runtime.
const program = inGerman(new Command("leitfeuer"))
  .description("Einsatzleitdienst für Feuerwehr-Leitstellen")
  .version(manifest.version, "-V, --version", "zeigt die Version");

program
  .command("serve")
  .description("startet den Dienst auf 127.0.0.1, mit den Beispiel-Leitstellen")
  .option("--port <N>", `Port (sonst ${DEFAULT_PORT})`, port)
  .option("--data <ORDNER>", `Datenordner (sonst ${DEFAULT_DATA})`, path)
  .option("--empty", "legt in einem neuen Datenordner keine Beispiel-Leitstellen an")
  .option("--no-simulator", "ohne Funkanbindung und simulierte Besatzungen")
  .action(async (options: Partial<ServeOptions>) =>
    (await import("./serve/serve.ts")).serve({
      port: DEFAULT_PORT,
      data: resolve(DEFAULT_DATA),
      simulator: true,
      ...options,
    }),
  );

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
    await (await import("./agent/run.ts")).runAgent(config);
  });

agent
  .command("check")
  .description("prüft Konfiguration, Token und Geräte, ohne jemanden zu alarmieren")
  .requiredOption("--config <DATEI>", "Konfiguration als JSON", path)
  .action(async ({ config }: { config: string }) => (await import("./agent/check.ts")).checkAgentAt(config));

program
  .command("simulator")
  .description("spielt Alarmgeber, FMS-Empfänger und Besatzungen")
  .requiredOption("--config <DATEI>", "Konfiguration als JSON", path)
  .action(async ({ config }: { config: string }) => (await import("./agent/simulator.ts")).runSimulator(config));

addPlanCommands(program);
addDeployCommand(program);
addBackupCommands(program);

centreCommand(
  program.command("addresses").description("arbeitet mit Adressen").helpCommand(false),
  "import",
  "liest Hauskoordinaten ein",
)
  .argument("<DATEI>", "im Format HK-DE", path)
  .option("--area <KENNUNG>", "für diesen Landkreis statt für die ganze Leitstelle")
  .action(async (file: string, options: AddressOptions) =>
    (await import("./plan/addresses.ts")).importAddresses(file, options),
  );

program
  .command("propose")
  .description("zeigt den Vorschlag, wenn alle Einsatzmittel auf der Wache sind")
  .requiredOption("--plan <PFAD>", "Ordner mit CSV-Dateien oder eine Arbeitsmappe", path)
  .requiredOption("--keyword <STICHWORT>", "zum Beispiel „B 3“")
  .requiredOption("--zone <ORT>", "zum Beispiel „Chameregg“")
  .option("--phrase <SCHLAGWORT>", "wo das Schlagwort die Kette ändert")
  .option("--exceptional", "im Ausnahmezustand")
  .option("--json", "als JSON, wie POST /proposals")
  .action(async (options: ProposeOptions) => (await import("./plan/propose.ts")).printProposal(options));

program
  .command("journal")
  .description("arbeitet mit exportierten Journalen")
  .command("verify")
  .description("prüft, ob ein Journal lückenlos und unverändert ist")
  .argument("<DATEI>", "Export von GET /journal", path)
  .option("--head <STAND>", "ein früher notierter Stand, NUMMER:PRÜFSUMME, den die Datei enthalten muss")
  .action(async (file: string, { head }: { head?: string }) =>
    console.log(await (await import("./verify-journal.ts")).verifyJournal(file, head)),
  );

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
    (await import("./operator/links.ts")).printOperatorLink("first-invitation", { name: "Betrieb", ...options }),
  );

operator
  .command("recover")
  .description("gibt einer Person im Betrieb einen Link für ein neues Passwort")
  .requiredOption("--url <ADRESSE>", "Adresse des Dienstes")
  .requiredOption("--email <E-MAIL>", "damit meldet sie sich an")
  .action(async (options: OperatorOptions) =>
    (await import("./operator/links.ts")).printOperatorLink("recovery", options),
  );

program
  .command("build")
  .description("baut Oberfläche und Worker nach dist/; nur im Checkout")
  .action(async () => {
    const { build, requireCheckout } = await import("./build.ts");
    requireCheckout("build");
    await build();
  });

endWithNpm();
try {
  await program.parseAsync();
} catch (error) {
  console.error(explain(error));
  process.exitCode = 1;
}
// The channel to a parent would keep the process alive.
if (process.connected) process.disconnect?.();
