import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { parseConfigFile } from "../../edge-agent/config-file.ts";
import { causeOf } from "../../edge-agent/log.ts";
import { Mishaps, SimulatorConfig } from "../../edge-agent/simulator/config.ts";
import { startSimulator } from "../../edge-agent/simulator/simulator.ts";
import { MAIN } from "../build.ts";
import { Failure } from "../failure.ts";
import { writeSecretFile } from "../secret-file.ts";
import { SAMPLES } from "./samples.ts";
import { type Tokens, voiceToken } from "./tokens.ts";

const RESTART_AFTER_MS = 1000;
const ANY_PORT = "tcp://127.0.0.1:0";

/** Keeps `leitfeuer agent` running as a process of its own, as a service manager would. */
function superviseAgent(configPath: string, logPath: string): () => Promise<void> {
  const log = openSync(logPath, "a");
  let agent: ChildProcess;
  let restart: NodeJS.Timeout | undefined;
  const start = (): void => {
    restart = undefined;
    agent = fork(MAIN, ["agent", "--config", configPath], {
      stdio: ["ignore", log, log, "ipc"],
    });
    agent.on("exit", () => {
      restart = setTimeout(start, RESTART_AFTER_MS);
    });
  };
  start();
  return async () => {
    if (!restart) {
      agent.kill();
      await once(agent, "exit");
    }
    clearTimeout(restart);
  };
}

function mishapsOf(centre: string): z.output<typeof Mishaps> {
  const path = join(SAMPLES, centre, "simulator.json");
  try {
    return existsSync(path) ? parseConfigFile(Mishaps, readFileSync(path, "utf8")) : {};
  } catch (error) {
    throw new Failure(`${path}: ${causeOf(error)}`);
  }
}

/** A real agent for the centre, wired to simulated radio hardware and crews. Returns what stops both. */
export async function startDemoRadio(
  url: string,
  centre: string,
  tokens: Tokens,
  dataDir: string,
): Promise<() => Promise<void>> {
  const folder = join(dataDir, "agents", centre);
  mkdirSync(folder, { recursive: true });
  const access = { url, centre, token: tokens.observer, voiceToken: voiceToken(tokens) };
  const farEnds = { encoderPort: ANY_PORT, receiverPort: ANY_PORT, peiPort: ANY_PORT };
  const simulator = await startSimulator(
    { ...SimulatorConfig.parse({ ...access, ...farEnds }), ...mishapsOf(centre) },
    (entry) => appendFileSync(join(folder, "simulator.log"), `${JSON.stringify(entry)}\n`),
  );
  const devices = [
    { protocol: "multimon", port: simulator.receiverPort, readBack: true },
    { protocol: "s2000", port: simulator.encoderPort },
    { protocol: "tetra-pei", port: simulator.peiPort },
  ];
  const configPath = join(folder, "config.json");
  writeSecretFile(configPath, { url, centre, token: tokens.agent, dataDir: folder, devices });
  const stopAgent = superviseAgent(configPath, join(folder, "agent.log"));
  return async () => {
    await stopAgent();
    await simulator.stop();
  };
}
