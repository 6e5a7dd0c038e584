import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addAgentCommands } from "./commands/agent.ts";
import { addBackupCommands } from "./commands/backup.ts";
import { addBuildCommand } from "./commands/build.ts";
import { addDeployCommand } from "./commands/deploy.ts";
import { inGerman } from "./commands/german-usage.ts";
import { addJournalCommands } from "./commands/journal.ts";
import { addOperatorCommands } from "./commands/operator.ts";
import { addAddressCommands, addPlanCommands, addProposeCommand } from "./commands/plan.ts";
import { addServeCommand } from "./commands/serve.ts";
import { explain } from "./failure.ts";
import { endWithNpm } from "./process/npm-parent.ts";

// Each command loads its own code, so that the agent does not carry the embedded runtime.
const program = inGerman(new Command("leitfeuer"))
  .description("Einsatzleitdienst für Feuerwehr-Leitstellen")
  .version(manifest.version, "-V, --version", "zeigt die Version");

addServeCommand(program);
addAgentCommands(program);
addPlanCommands(program);
addDeployCommand(program);
addBackupCommands(program);
addAddressCommands(program);
addProposeCommand(program);
addJournalCommands(program);
addOperatorCommands(program);
addBuildCommand(program);

endWithNpm();
try {
  await program.parseAsync();
} catch (error) {
  console.error(explain(error));
  process.exitCode = 1;
}
// The channel to a parent would keep the process alive.
if (process.connected) process.disconnect?.();
