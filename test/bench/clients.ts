import { once } from "node:events";
import { Agent, request } from "node:http";
import { createServer } from "node:net";
import { WebSocket } from "ws";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { isRadioUp, startCommand, until } from "../system/rig.ts";

export const CONSOLES = 13;
const LOST_AFTER_MS = 60_000;

/** A browser asks for compression, and the agent does not. */
export async function openSocket(url, token, stack, perMessageDeflate = true) {
  const headers = { Authorization: `Bearer ${token}` };
  const socket = new WebSocket(url.replace("http", "ws"), { headers, perMessageDeflate });
  stack.defer(() => socket.terminate());
  await once(socket, "open");
  return socket;
}

/** Returns a function that times `send` until every console has parsed the lines of so many more statuses. */
export async function openConsoles(url, token, stack) {
  let arrived = (_count) => undefined;
  for (let n = 0; n < CONSOLES; n++) {
    (await openSocket(url, token, stack)).on("message", (data) => {
      const { type, lines } = JSON.parse(String(data));
      if (type === "update") arrived(lines.filter((line) => line.type === "StatusReported").length);
    });
  }
  return (send, statuses = 1) =>
    new Promise((resolve, reject) => {
      let waiting = CONSOLES * statuses;
      const giveUp = setTimeout(() => reject(new Error("A status was lost")), LOST_AFTER_MS);
      const start = performance.now();
      arrived = (count) => {
        waiting -= count;
        if (waiting > 0) return;
        resolve(performance.now() - start);
        clearTimeout(giveUp);
      };
      send();
    });
}

/** This process as a device on TCP. `cable` resolves to the first connection. */
export async function playDevice(stack) {
  const server = stack.use(createServer({ noDelay: true }).listen(0, "127.0.0.1"));
  await once(server, "listening");
  const cable = once(server, "connection").then(([socket]) => socket.on("error", () => undefined).resume());
  return { cable, port: server.address().port };
}

/** The real agent as its own process. This process is its receiver and its encoder. */
export async function startAgent(centre, folder, stack) {
  const [receiver, encoder] = [await playDevice(stack), await playDevice(stack)];
  const devices = [
    { protocol: "multimon", port: `tcp://127.0.0.1:${receiver.port}` },
    { protocol: "s2000", port: `tcp://127.0.0.1:${encoder.port}`, callSeconds: 0 },
  ];
  const access = { url: centre.url, centre: centre.id, token: centre.tokens.agent };
  stack.defer(startCommand("agent", folder, { ...access, dataDir: folder, devices }).stop);
  await until(() => isRadioUp(centre), "the agent");
  return { receiver: await receiver.cable, encoder: await encoder.cable };
}

/** A case for `takeTurns`: the unit keys these statuses by turns. */
export async function keying(centre, receiver, time, unit, statuses) {
  const { fmsId } = await centre.api.unit(unit);
  const lines = statuses.map((status) => fmsLine(fmsId, status));
  return (n) => time(() => receiver.write(lines[n % lines.length]));
}

/** Times a command until the device hears of it, and then waits for its reply. */
export async function untilFirstByte(cable, command) {
  const [start, reply] = [performance.now(), command()];
  await once(cable, "data");
  const took = performance.now() - start;
  await reply;
  return took;
}

/** The updates that a console gets meanwhile, of those that have a line of this type. */
export async function recordUpdates({ base, tokens }, type, work) {
  await using stack = new AsyncDisposableStack();
  const updates = [];
  (await openSocket(`${base}/socket`, tokens.observer, stack)).on("message", (data) => {
    const message = JSON.parse(String(data));
    if (message.type === "update" && message.lines.some((line) => line.type === type)) updates.push(String(data));
  });
  await work();
  return updates;
}

/** POSTs on one open connection. `fetch` would add more time of its own to both sides, and flatter the ratio. */
export function poster(base, token, stack) {
  const agent = new Agent({ keepAlive: true });
  stack.defer(() => agent.destroy());
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  return (path, body = {}) =>
    new Promise((resolve, reject) => {
      const sent = request(base + path, { method: "POST", agent, headers }, (response) => {
        const chunks = [];
        response.on("data", (chunk) => chunks.push(chunk));
        response.on("end", () => {
          const reply = JSON.parse(String(Buffer.concat(chunks)));
          if (response.statusCode < 300) resolve(reply);
          else reject(new Error(`${path}: ${reply.detail}`));
        });
      });
      sent.on("error", reject).end(JSON.stringify(body));
    });
}
