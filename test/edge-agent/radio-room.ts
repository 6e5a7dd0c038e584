import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { startAgent } from "../../edge-agent/agent.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { startCentre, TOKEN } from "./test-centre.ts";

export function scratchDirectory() {
  const path = mkdtempSync(join(tmpdir(), "leitfeuer-agent-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export function frame(loop, programme = "0") {
  return `\r\x021${loop}${programme}\x03\n`;
}

/** A device behind a serial-to-network converter. */
export async function tcpDevice() {
  let socket = null;
  let port = 0;
  const server = createServer((accepted) => {
    socket = accepted;
    socket.on("data", (bytes) => (device.received += bytes.toString("latin1")));
    socket.on("error", () => accepted.destroy());
  });
  const device = {
    port: "",
    received: "",
    async write(text) {
      await expect.poll(() => socket?.writable).toBe(true);
      socket.write(text, "latin1");
    },
    async plug() {
      await once(server.listen(port, "127.0.0.1"), "listening");
      port = server.address().port;
      device.port = `tcp://127.0.0.1:${port}`;
    },
    async unplug() {
      socket?.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  await device.plug();
  onTestFinished(device.unplug);
  return device;
}

export async function startSocat(links, ...addresses) {
  const socat = spawn("socat", [...links.map((link) => `pty,raw,echo=0,link=${link}`), ...addresses]);
  const exited = once(socat, "exit");
  const stop = async () => {
    socat.kill("SIGKILL");
    await exited;
    for (const link of links) rmSync(link, { force: true });
  };
  await expect.poll(() => links.every((link) => existsSync(link))).toBe(true);
  return { socat, stop };
}

/** A device on a pseudo-terminal. */
export async function serialDevice() {
  let running = null;
  const device = {
    port: join(scratchDirectory(), "tty"),
    received: "",
    async write(text) {
      running.socat.stdin.write(text, "latin1");
    },
    async plug() {
      running = await startSocat([device.port], "stdio");
      running.socat.stdin.on("error", () => running.socat.stdin.destroy());
      running.socat.stdout.on("data", (bytes) => (device.received += bytes.toString("latin1")));
    },
    unplug: () => running.stop(),
  };
  await device.plug();
  onTestFinished(device.unplug);
  return device;
}

/** A centre, a receiver and an encoder, and an agent to start between them. */
export async function radioRoom(makeDevice = tcpDevice) {
  const centre = await startCentre();
  const receiver = await makeDevice();
  const encoder = await makeDevice();
  const logged = [];
  const config = {
    url: centre.url,
    centre: "cham",
    token: TOKEN,
    dataDir: join(scratchDirectory(), "data"),
    devices: [
      { protocol: "multimon", port: receiver.port },
      { protocol: "s2000", port: encoder.port, callSeconds: 0.05 },
    ],
  };
  const events = (event) => logged.filter((entry) => entry.event === event);
  async function start() {
    const agent = await startAgent(parseAgentConfig(JSON.stringify(config)), (entry) => logged.push(entry));
    onTestFinished(agent.stop);
    return agent;
  }
  async function startLinked() {
    const before = events("link-up").length;
    const agent = await start();
    await expect.poll(() => events("link-up").length).toBeGreaterThan(before);
    return agent;
  }
  return { centre, receiver, encoder, config, logged, events, start, startLinked };
}
