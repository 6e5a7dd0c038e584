import { readFile } from "node:fs/promises";
import { parseSimulatorConfig } from "../../edge-agent/simulator/config.ts";
import { startSimulator } from "../../edge-agent/simulator/simulator.ts";
import { stopSignal } from "../process/stop-signal.ts";

export async function runSimulator(configPath: string): Promise<void> {
  const config = parseSimulatorConfig(await readFile(configPath, "utf8"));
  const [simulator] = await Promise.all([startSimulator(config), stopSignal()]);
  await simulator.stop();
}
