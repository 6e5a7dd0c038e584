import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { AgentMessage, MAX_AGENT_MESSAGE_BYTES } from "../../schema/agent-protocol.ts";
import { PING, PONG } from "../../schema/heartbeat.ts";

export const TOKEN = "secret-agent-token";

export function job(id, loop, more = {}) {
  return { id, kind: "five-tone", loop, programme: "pager", priority: 1, validForMs: 60_000, ...more };
}

export function letter(id, letter, issi, more = {}) {
  return { id, kind: "letter", letter, fmsId: null, issi, validForMs: 60_000, ...more };
}

/** The centre's side of the protocol. It journals each `seq` of a spool once, and can be told to misbehave. */
export async function startCentre() {
  const acknowledged = new Map();
  const centre = {
    url: "",
    socket: null,
    /** Every signal as it arrived, repeats included. */
    arrived: [],
    journal: [],
    hellos: [],
    devices: [],
    jobs: [],
    closes: [],
    attempts: 0,
    protocol: 1,
    refusal: null,
    acknowledges: true,
    answersPings: true,
    /** Replies by route, for the simulator. */
    documents: {},
    requests: [],
    /** What the radio desk has entered. */
    posted: [],
    postStatuses: [],
    statuses: () => centre.journal.filter((s) => s.kind === "fms-status").map((s) => `${s.fmsId}:${s.status}`),
    results: () => centre.journal.filter((s) => "job" in s),
    connected: () => centre.devices.map((device) => device.connected),
    send: (message) => centre.socket?.send(JSON.stringify(message)),
    list(jobs) {
      centre.jobs = jobs;
      centre.send({ type: "jobs", jobs });
    },
    cut(refusal = null) {
      centre.refusal = refusal;
      centre.socket?.terminate();
      centre.socket = null;
    },
  };

  function serve(socket) {
    let spool = null;
    socket.on("error", () => socket.terminate());
    socket.on("close", (code, reason) => centre.closes.push({ code, reason: String(reason) }));
    socket.on("message", (data) => {
      if (socket.readyState !== socket.OPEN) return;
      if (String(data) === PING) return centre.answersPings && socket.send(PONG);
      const message = AgentMessage.parse(JSON.parse(String(data)));
      if (message.devices) centre.devices = message.devices;
      if (message.type === "hello") {
        spool = message.spool;
        centre.socket = socket;
        centre.hellos.push(message);
        centre.send({ type: "welcome", protocol: centre.protocol, acknowledged: acknowledged.get(spool) ?? 0 });
        centre.list(centre.jobs);
      }
      if (message.type === "probe" && centre.answersPings && centre.acknowledges)
        centre.send({ type: "ack", acknowledged: acknowledged.get(spool) ?? 0 });
      if (message.type !== "signals") return;
      centre.arrived.push(...message.signals);
      if (!centre.acknowledges) return;
      for (const { seq, signal } of message.signals) {
        if (seq <= (acknowledged.get(spool) ?? 0)) continue;
        acknowledged.set(spool, seq);
        centre.journal.push(signal);
      }
      centre.send({ type: "ack", acknowledged: acknowledged.get(spool) });
    });
  }

  const authorised = (request) => request.headers.authorization === `Bearer ${TOKEN}`;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_AGENT_MESSAGE_BYTES });
  const server = createServer(async (request, response) => {
    centre.requests.push(`${request.method} ${request.url}`);
    if (request.method === "POST") {
      const { authorization, "idempotency-key": key } = request.headers;
      centre.posted.push({ route: request.url.split("/cham/")[1], body: await json(request), authorization, key });
      return response.writeHead(centre.postStatuses.shift() ?? 200).end("{}");
    }
    const document = authorised(request) && centre.documents[request.url.replace("/api/v1/centres/cham/", "")];
    response.writeHead(document ? 200 : 503).end(JSON.stringify(document || { detail: "Gerade nicht." }));
  });
  server.on("upgrade", (request, socket, head) => {
    centre.attempts++;
    socket.on("error", () => socket.destroy());
    const known = authorised(request) && request.url === "/api/v1/centres/cham/agent";
    const refusal = known ? centre.refusal : "Der Zugang ist ungültig.";
    if (!refusal) return sockets.handleUpgrade(request, socket, head, serve);
    const status = known ? 503 : 401;
    const body = JSON.stringify({ type: "about:blank", title: "", status, code: "unavailable", detail: refusal });
    socket.end(`HTTP/1.1 ${status} No\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  centre.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    for (const socket of sockets.clients) socket.terminate();
    server.close();
    server.closeAllConnections();
  });
  return centre;
}
