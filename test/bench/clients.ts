import { once } from "node:events";
import { Agent, request } from "node:http";
import { createServer } from "node:net";
import { WebSocket } from "ws";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { isRadioUp, startCommand, until } from "../system/rig.ts";

export const CONSOLES = 13;
const LOST_AFTER_MS = 60_000;

export async function openSocket(url, token, stack) {
  const socket = new WebSocket(url.replace("http", "ws"), { headers: { Authorization: `Bearer ${token}` } });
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

/** The real agent as its own process. This process is its receiver and its encoder, on TCP. */
export async function startAgent(centre, folder, stack) {
  const listen = async () => {
    const server = stack.use(createServer({ noDelay: true }).listen(0, "127.0.0.1"));
    await once(server, "listening");
    const cable = once(server, "connection").then(([socket]) => socket.on("error", () => undefined).resume());
    return { cable, port: `tcp://127.0.0.1:${server.address().port}` };
  };
  const [receiver, encoder] = [await listen(), await listen()];
  const devices = [
    { protocol: "multimon", port: receiver.port },
    { protocol: "s2000", port: encoder.port, callSeconds: 0 },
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
