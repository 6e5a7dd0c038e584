import { readFile } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import { jsonLog, type RunningAgent, startAgent } from "../../edge-agent/agent.ts";
import { type AgentConfig, parseAgentConfig } from "../../edge-agent/config.ts";
import { faultOf } from "../../schema/fault.ts";
import { explain } from "../failure.ts";
import { stopSignal } from "../process/stop-signal.ts";

async function readConfig(path: string): Promise<AgentConfig> {
  return parseAgentConfig(await readFile(path, "utf8"));
}

function changedFields(before: Record<string, unknown>, after: Record<string, unknown>): string[] {
  return Object.keys({ ...before, ...after }).filter((key) => !isDeepStrictEqual(before[key], after[key]));
}

/** Only the token changes while the agent runs. A token for another service or centre would cut it off from this one. */
async function reload(agent: RunningAgent, running: AgentConfig, path: string): Promise<void> {
  const { centre } = running;
  try {
    const config = await readConfig(path);
    const others = changedFields(running, config).filter((key) => key !== "token");
    const detail = `Änderungen an ${others.join(", ")} gelten erst nach einem Neustart.`;
    if (others.includes("url") || others.includes("centre")) throw new Error(detail);
    await agent.rotate(config.token);
    jsonLog({ level: "info", event: "reloaded", centre });
    if (others.length > 0) jsonLog({ level: "warn", event: "restart-needed", centre, detail });
  } catch (error) {
    jsonLog({ level: "error", event: "reload-failed", centre, detail: explain(error) });
  }
}

export async function runAgent(configPath: string): Promise<void> {
  const config = await readConfig(configPath);
  // Node would print the message, which may quote a call.
  process.on("uncaughtException", (error) => {
    jsonLog({ level: "error", event: "crashed", centre: config.centre, ...faultOf(error) });
    process.exit(1);
  });
  const stopped = stopSignal();
  const starting = startAgent(config);
  let reloads: Promise<unknown> = starting.catch(() => undefined);
  // To a daemon SIGHUP means reload, not stop.
  process.removeAllListeners("SIGHUP").on("SIGHUP", () => {
    reloads = reloads.then(async () => reload(await starting, config, configPath));
  });
  const [agent] = await Promise.all([starting, stopped]);
  await agent.stop();
}
