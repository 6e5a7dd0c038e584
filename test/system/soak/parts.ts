import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { randomTokens } from "../../../cli/demo/tokens.ts";
import { writeSecretFile } from "../../../cli/secret-file.ts";
import { accessPath } from "../../../cli/serve/access-file.ts";
import { MAIN, startCommand, startProcess, until } from "../rig.ts";

export const CENTRE = "soak";

/** A process with a channel to this one stops by itself when this one is gone. */
const TETHERED = { stdio: ["ignore", "pipe", "pipe", "ipc"] };

/** `leitfeuer serve` in a process group of its own, so that one signal takes its workerd too. */
export function serviceProcess(folder, line) {
  const data = join(folder, "service");
  const tokens = randomTokens();
  mkdirSync(data);
  writeSecretFile(accessPath(data), { [CENTRE]: tokens });
  let running;
  return {
    tokens,
    async start() {
      const args = [MAIN, "serve", "--no-simulator", "--port", "0", "--data", data];
      running = startProcess(process.execPath, args, { ...TETHERED, detached: true });
      const port = () => running.output.match(/läuft auf http:\/\/127\.0\.0\.1:(\d+)\./)?.[1];
      await until(port, () => `the service: ${running.output}`);
      line.leadTo(Number(port()));
    },
    async kill() {
      line.leadTo(null);
      process.kill(-running.pid, "SIGKILL");
      await running.exited;
    },
    stop: () => running?.stop(),
  };
}

export function agentProcess(folder, config) {
  const runs = [];
  const logged = (event, among = runs.slice(-1)) =>
    among.reduce((sum, { output }) => sum + output.split(`"${event}"`).length - 1, 0);
  const untilLogged = (event, times) =>
    until(
      () => logged(event) >= times,
      () => `${event} from the agent: ${runs.at(-1).output.slice(-2000)}`,
    );
  return {
    pid: () => runs.at(-1).pid,
    linksMade: () => logged("link-up", runs),
    untilLogged,
    async start() {
      runs.push(startCommand("agent", folder, config, TETHERED));
      await untilLogged("device-connected", config.devices.length);
    },
    kill: () => runs.at(-1).stop("SIGKILL"),
    stop: () => runs.at(-1)?.stop(),
  };
}
