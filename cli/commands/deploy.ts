import { resolve } from "node:path";
import type { Command } from "commander";
import type { DeployOptions } from "../deploy/deploy.ts";
import { Failure } from "../failure.ts";
import { path } from "./path-argument.ts";

const DEFAULT_SECRETS = "leitfeuer-secrets.json";

function hostName(text: string): string {
  if (!/^([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z][a-z\d-]+$/i.test(text)) {
    throw new Failure(`„${text}“ ist kein Rechnername. Erwartet wird etwa ils.example.org, ohne https://.`);
  }
  return text.toLowerCase();
}

export function addDeployCommand(program: Command): void {
  program
    .command("deploy")
    .description("richtet den Dienst bei Cloudflare in der EU ein oder bringt ihn auf diesen Stand")
    .option("--domain <NAME>", "eigene Domain statt workers.dev; bei jedem Aufruf dieselbe", hostName)
    .option("--secrets <DATEI>", `hier liegen die Geheimnisse, die dem Dienst fehlen (sonst ${DEFAULT_SECRETS})`, path)
    .option("--dry-run", "baut und prüft nur, ohne Konto und ohne Netz")
    .action(async (options: Partial<DeployOptions>) => {
      const [{ deploy }, { findWrangler }, { build }] = await Promise.all([
        import("../deploy/deploy.ts"),
        import("../deploy/wrangler.ts"),
        import("../build.ts"),
      ]);
      const wrangler = findWrangler();
      await build();
      await deploy({ secrets: resolve(DEFAULT_SECRETS), ...options }, wrangler, console.log);
    });
}
