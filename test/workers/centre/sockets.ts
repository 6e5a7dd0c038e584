import { once } from "node:events";
import { WebSocket } from "ws";
import { PING, PONG } from "../../../schema/heartbeat.ts";
import { DEVICES } from "../dispatch/scenario.ts";

/** A socket that keeps what it is sent. A refused upgrade rejects with its HTTP status. */
export async function connect(url, headers, { pings = true } = {}) {
  const socket = new WebSocket(url.replace("http", "ws"), { headers });
  const messages = [];
  socket.on("message", (data) => String(data) === PONG || messages.push(JSON.parse(String(data))));
  await once(socket, "open");
  const heartbeat = pings ? setInterval(() => socket.send(PING), 1000) : undefined;
  const closed = once(socket, "close").then(([code]) => {
    clearInterval(heartbeat);
    return code;
  });
  return { socket, messages, closed, send: (message) => socket.send(JSON.stringify(message)) };
}

export function watch(centre, query = "") {
  return connect(`${centre.base}/socket${query}`, { Authorization: `Bearer ${centre.tokens.observer}` });
}

export async function connectAgent(centre, { spool = "spool", hello = {}, ...options } = {}) {
  const agent = await connect(`${centre.base}/agent`, { Authorization: `Bearer ${centre.tokens.agent}` }, options);
  const welcomed = once(agent.socket, "message");
  agent.send({ type: "hello", protocol: 1, spool, devices: DEVICES, ...hello });
  await welcomed;
  return {
    ...agent,
    last: (type) => agent.messages.findLast((message) => message.type === type),
    /** Sends signals numbered from `first`. */
    signal(first, ...signals) {
      const now = new Date().toISOString();
      agent.send({
        type: "signals",
        sentAt: now,
        signals: signals.map((signal, n) => ({ seq: first + n, heardAt: now, signal })),
      });
    },
  };
}
