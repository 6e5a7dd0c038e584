import { parseArgs } from "node:util";
import { z } from "zod";
import { build } from "../../../cli/build.ts";
import { MAX_ALARMS } from "./script.ts";
import { soak } from "./soak.ts";
import { judge } from "./verdict.ts";

const whole = (max, otherwise) => z.coerce.number().int().min(0).max(max).default(otherwise);
const Options = z.object({ seed: whole(2 ** 30, 1), statuses: whole(100_000, 5000), alarms: whole(MAX_ALARMS, 200) });
const flags = Object.fromEntries(Object.keys(Options.shape).map((name) => [name, { type: "string" }]));

async function run() {
  const options = Options.parse(parseArgs({ options: flags }).values);
  console.log(`Seed ${options.seed}: ${options.statuses} statuses and ${options.alarms} alarms`);
  await build();
  const evidence = await soak(options, (fault, round, rounds) => console.log(`${round}/${rounds} ${fault}`));
  const { faults, figures } = judge(evidence);
  const blind = evidence.statuses.filter((status) => status.blind).length;
  console.log(evidence.verified);
  console.log(`Statuses: timed at most ${figures.longestLagMs} ms late`);
  console.log(`Further statuses, sent to a dying or dead agent: ${blind}, of which ${figures.blindKept} arrived`);
  console.log(`Calls: ${figures.calls}, with ${figures.repeats} repeats and ${figures.marked} marked maybeTwice`);
  console.log(`Kills of the agent: ${evidence.agentKills}. Commands sent again: ${evidence.commandsRepeated}`);
  if (faults.length > 0) throw new Error([`FAILED in ${faults.length} points:`, ...faults.slice(0, 20)].join("\n"));
  console.log("PASSED");
}

await run().catch((error) => {
  console.error(error instanceof z.ZodError ? z.prettifyError(error) : error.message);
  process.exitCode = 1;
});
