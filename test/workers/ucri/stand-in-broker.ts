import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { APP_SCHEMAS } from "./app-schemas.ts";

export const PASSWORD = "geheimes Paßwort";

const refusal = (status, code) => [status, { code, reason: "Refused by the stand-in" }];

/** The client API of a UCRI broker, on loopback, for one client. The test plays the partners. */
export async function startBroker(oid) {
  const arrivals = new EventEmitter();
  let sequenceId = 0;
  const broker = {
    url: "",
    registry: new Map(),
    tokens: new Set(),
    /** What waits for the client, what it has sent, and every request as "METHOD path". */
    queue: [],
    sent: [],
    requests: [],
    /** Given a path, may return a reply in the broker's stead. */
    interfere: (_path, _body) => undefined,
    confirms: true,
    post(envelope) {
      broker.queue.push({ messageId: randomUUID(), ...envelope, destination: oid, sequenceId: ++sequenceId });
      arrivals.emit("message");
    },
    report({ messageId, destinations }, statusCode, more = {}) {
      const data = JSON.stringify({ refMessageId: messageId, destination: destinations[0], statusCode, ...more });
      const app = { appId: "transport_layer_messages", appVersion: "1.0", schemaId: "message_delivery_status" };
      broker.post({
        source: "1.2.3.0",
        destinations: [oid],
        payload: { ...app, contentType: "application/json", data },
      });
    },
    async open(port = Number(new URL(broker.url).port)) {
      await once(server.listen(port, "127.0.0.1"), "listening");
      broker.url = `http://127.0.0.1:${server.address().port}`;
    },
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };

  const routes = {
    "/messaging/send"(envelope) {
      const { source, destinations, payload, timeout, ack } = envelope;
      if (source !== oid) return refusal(400, 478);
      if (destinations.length !== 1 || timeout < 10) return refusal(400, 460);
      if (!broker.registry.has(destinations[0])) return refusal(400, 470);
      const content = JSON.parse(payload.data);
      const schema = APP_SCHEMAS[`${payload.appId} ${payload.appVersion} ${payload.schemaId}`];
      if (!schema?.safeParse(content).success) return refusal(400, 464);
      broker.sent.push({ ...envelope, content });
      if (broker.confirms && ack === "ALL") broker.report(envelope, 200);
      return [200, envelope];
    },
    async "/messaging/receive"({ destinations, maxMessages, maxDelay }, gone) {
      if (destinations.join() !== oid) return refusal(400, 478);
      if (broker.queue.length === 0 && maxDelay > 0) {
        const signal = AbortSignal.any([gone, AbortSignal.timeout(maxDelay * 1000)]);
        await once(arrivals, "message", { signal }).catch(() => undefined);
      }
      return broker.queue.length > 0 ? [200, { messages: broker.queue.slice(0, maxMessages), maxMessages }] : [204];
    },
    "/messaging/commit"(upTo) {
      broker.queue = broker.queue.filter((item) => item.sequenceId > upTo.sequenceId);
      return [204];
    },
  };

  function replyTo(path, authorization, body, gone) {
    if (path === "/token") {
      if (authorization !== `Basic ${Buffer.from(`ils:${PASSWORD}`).toString("base64")}`) return refusal(401, 475);
      const token = randomUUID();
      broker.tokens.add(`Bearer ${token}`);
      return [200, { token }];
    }
    if (!broker.tokens.has(authorization)) return refusal(401, 475);
    if (routes[path]) return routes[path](body, gone);
    const entry = broker.registry.get(path.replace("/registry/", ""));
    return entry ? [200, entry] : refusal(404, 470);
  }

  const server = createServer(async (request, response) => {
    const gone = new AbortController();
    response.on("close", () => gone.abort());
    const path = request.url.replace("/ucrm/client/v0", "");
    const body = JSON.parse((await text(request).catch(() => "")) || "{}");
    broker.requests.push(`${request.method} ${path}`);
    const [status, reply, headers] =
      broker.interfere(path, body) ?? (await replyTo(path, request.headers.authorization, body, gone.signal));
    response.writeHead(status, { "Content-Type": "application/json", ...headers }).end(reply && JSON.stringify(reply));
  });
  await broker.open(0);
  return broker;
}
