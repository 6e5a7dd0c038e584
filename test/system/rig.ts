import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MAIN } from "../../cli/build.ts";
import { setUpCentre, signInLink } from "../../cli/demo/centres.ts";
import { randomTokens, voiceToken } from "../../cli/demo/tokens.ts";
import { startRuntime } from "../../cli/runtime.ts";
import { randomSecret } from "../../workers/centre/access/secret.ts";

export { MAIN };

export function scratchFolder() {
  return mkdtempSync(join(tmpdir(), "leitfeuer-"));
}

/** `what` may be a function, for words that are known only by then. */
export async function until(isDone, what) {
  for (let tries = 0; tries < 1200; tries++) {
    if (await isDone()) return;
    await sleep(25);
  }
  throw new Error(`Gave up waiting for ${typeof what === "function" ? what() : what}`);
}

/** A client for one centre's routes. Replies are `{status, body, headers}`. */
export function clientFor(base, token) {
  const request = async (method, path, body?, headers = {}) => {
    const response = await fetch(base + path, {
      method,
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json", ...headers },
      body: typeof body === "object" ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const isJson = /^application\/(problem\+)?json/.test(response.headers.get("Content-Type") ?? "");
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
  const read = async (path) => (await request("GET", path)).body;
  return {
    request,
    read,
    post: (path, body = {}, headers = {}) => request("POST", path, body, headers),
    unit: async (id) => (await read("/units")).units.find((unit) => unit.id === id),
    journal: async () =>
      (await read("/journal"))
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
  };
}

/** The built Worker on workerd, with D1 and storage in a scratch folder. */
export async function startService(extra?) {
  const folder = scratchFolder();
  const operatorToken = randomSecret();
  let runtime = await startRuntime(0, folder, operatorToken, extra);
  const { url } = runtime;
  const service = {
    url,
    folder,
    operatorToken,
    miniflare: () => runtime.miniflare,
    /** A centre with the plan given, or else with the sample of its name. */
    async addCentre(id, plan?) {
      const tokens = randomTokens();
      await setUpCentre(url, operatorToken, id, tokens);
      const base = `${url}/api/v1/centres/${id}`;
      const admin = clientFor(base, tokens.admin);
      if (plan) {
        const { status, body } = await admin.post("/plans", plan);
        if (status !== 201) throw new Error(body.detail);
      }
      return {
        id,
        url,
        base,
        tokens,
        admin,
        api: clientFor(base, tokens.dispatcher),
        signInLink: () => signInLink(url, id, tokens),
      };
    },
    halt: () => runtime.miniflare.dispose(),
    async resume() {
      runtime = await startRuntime(Number(new URL(url).port), folder, operatorToken, extra);
    },
    async restart() {
      await service.halt();
      await service.resume();
    },
    async stop() {
      await service.halt().catch(() => undefined);
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return service;
}

/** A child process whose output is collected, and which `stop` ends by its id. */
export function startProcess(program, args, options = {}) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const exited = once(child, "close");
  const running = {
    pid: child.pid,
    output: "",
    exited,
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      running.output += text;
    });
  }
  return running;
}

/** A pseudo-terminal whose far end is this process. */
export async function startTerminal(path) {
  const socat = spawn("socat", [`pty,raw,echo=0,link=${path}`, "STDIO"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(socat, "close");
  await until(() => existsSync(path), "socat");
  const terminal = {
    path,
    received: "",
    write: (text) => socat.stdin.write(text, "latin1"),
    output: socat.stdout.setEncoding("latin1").on("data", (text) => {
      terminal.received += text;
    }),
    async stop() {
      socat.kill();
      await exited;
    },
  };
  return terminal;
}

export async function freePort() {
  await using server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return server.address().port;
}

/** Runs `leitfeuer agent` or `leitfeuer simulator` with a config file. */
export function startCommand(command, folder, config, options = {}) {
  const path = join(folder, `${command}.json`);
  writeFileSync(path, JSON.stringify(config));
  return startProcess(process.execPath, [MAIN, command, "--config", path], options);
}

/** Runs the command to its end. */
export async function leitfeuer(...args) {
  const running = startProcess(process.execPath, [MAIN, ...args]);
  const [code] = await running.exited;
  return { code, output: running.output };
}

export async function isRadioUp(centre) {
  return !(await centre.api.read("/tasks")).tasks.some((task) => task.kind === "radio-down");
}

/**
 * The real agent and the simulator as processes of their own, joined by pseudo-terminal pairs. `pei: false` leaves
 * out the TETRA radio, and `voice` adds the colleague at the radio desk, which short crews need.
 */
export async function startRadio(centre, options = {}) {
  const { speed = 20, callSeconds = 0.1, pei = true, silent, shortCrews, voice = shortCrews !== undefined } = options;
  const folder = scratchFolder();
  const started = [];
  const stop = async () => {
    await Promise.all(started.map((part) => part.stop()));
    rmSync(folder, { recursive: true, force: true });
  };
  const whenReady = async (part, isReady, what) => {
    started.push(part);
    await until(isReady.bind(null, part), what).catch(async (error) => {
      await stop();
      throw new Error(`${error.message}: ${part.output}`);
    });
    return part;
  };
  const cable = async (name) => {
    const [near, far] = [join(folder, `${name}-near`), join(folder, `${name}-far`)];
    const socat = startProcess("socat", [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`]);
    return { ...(await whenReady(socat, () => existsSync(near) && existsSync(far), "socat")), near, far };
  };

  const [receiver, encoder] = [await cable("receiver"), await cable("encoder")];
  const tetra = pei ? await cable("pei") : undefined;
  const access = { url: centre.url, centre: centre.id };
  const farEnds = { encoderPort: encoder.far, receiverPort: receiver.far, peiPort: tetra?.far };
  const crews = { speed, silent, shortCrews, voiceToken: voice ? voiceToken(centre.tokens) : undefined };
  const simulator = await whenReady(
    startCommand("simulator", folder, { ...access, token: centre.tokens.observer, ...farEnds, ...crews }),
    ({ output }) => output.includes("simulator-ready"),
    "the simulator",
  );
  const devices = [
    // At speed, a second key press would otherwise pass for the radio's repeat of the first.
    { protocol: "multimon", port: receiver.near, repeatSeconds: 2 / speed },
    { protocol: "s2000", port: encoder.near, callSeconds },
    ...(tetra ? [{ protocol: "tetra-pei", port: tetra.near }] : []),
  ];
  const agent = await whenReady(
    startCommand("agent", folder, { ...access, token: centre.tokens.agent, dataDir: folder, devices }),
    ({ output }) => output.split("device-connected").length > devices.length && isRadioUp(centre),
    "the agent",
  );
  return { agent, simulator, encoder, tetra, stop };
}
