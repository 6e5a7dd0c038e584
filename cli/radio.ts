import { readFile } from "node:fs/promises";
import { startAgent } from "../edge-agent/agent.ts";
import { parseAgentConfig } from "../edge-agent/config.ts";
import { parseSimulatorConfig } from "../edge-agent/simulator/config.ts";
import { startSimulator } from "../edge-agent/simulator/simulator.ts";
import { stopSignal } from "./stop-signal.ts";

async function runUntilStopped(starting: Promise<{ stop(): Promise<void> }>): Promise<void> {
  const [running] = await Promise.all([starting, stopSignal()]);
  await running.stop();
}

export async function runAgent(configPath: string): Promise<void> {
  await runUntilStopped(startAgent(parseAgentConfig(await readFile(configPath, "utf8"))));
}

export async function runSimulator(configPath: string): Promise<void> {
  await runUntilStopped(startSimulator(parseSimulatorConfig(await readFile(configPath, "utf8"))));
}
