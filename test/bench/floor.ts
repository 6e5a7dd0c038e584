import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { PLATFORM } from "../../cli/runtime.ts";
import { startProcess } from "../system/rig.ts";
import { openConsoles, openSocket, playDevice, poster, untilFirstByte } from "./clients.ts";
import { timed } from "./figures.ts";

const script = `
import { DurableObject } from "cloudflare:workers";
export class Floor extends DurableObject {
  constructor(ctx, env) {
    super(ctx, env);
    ctx.storage.sql.exec("create table if not exists messages (id integer primary key, body text)");
  }
  async fetch(request) {
    if (request.method === "POST") {
      const body = await request.text();
      if (request.url.endsWith("/row")) this.ctx.storage.sql.exec("insert into messages (body) values (?)", body);
      else if (request.url.endsWith("/next")) this.next = body;
      else {
        for (const socket of this.ctx.getWebSockets("/api/relay")) socket.send("call");
        this.webSocketMessage(null, this.next);
      }
      return Response.json({});
    }
    const [client, server] = Object.values(new WebSocketPair());
    this.ctx.acceptWebSocket(server, [new URL(request.url).pathname]);
    return new Response(null, { status: 101, webSocket: client });
  }
  webSocketMessage(_, message) {
    this.ctx.storage.sql.exec("insert into messages (body) values (?)", message);
    for (const socket of this.ctx.getWebSockets("/api/console")) socket.send(message);
  }
}
export default { fetch: (request, env) => env.FLOOR.getByName("floor").fetch(request) };
`;

const MESSAGE = '{"type":"update","lines":[{"type":"StatusReported"}]}';

/** The least that any dispatch service on this platform must do: store one row per message, and broadcast it. */
export async function startFloor(folder, stack) {
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...PLATFORM,
      name: "floor",
      host: "127.0.0.1",
      cf: false,
      resourcePersistencePath: join(folder, "floor"),
      modules: true,
      script,
      durableObjects: { FLOOR: { className: "Floor", useSQLite: true } },
    }),
  );
  stack.defer(() => miniflare.dispose());
  const { origin } = await miniflare.ready;
  const time = await openConsoles(`${origin}/api/console`, "", stack);
  const agent = await openSocket(`${origin}/api/agent`, "", stack, false);
  const post = poster(origin, "", stack);
  const burst = (count) =>
    time(() => {
      for (let n = 0; n < count; n++) agent.send(MESSAGE);
    }, count);
  return {
    burst,
    broadcast: () => burst(1),
    request: () => timed(() => post("/api/row", { status: 3 })),
    /** The floor's work on Leitfeuer's way and with Leitfeuer's messages, but with no rules, journal or state. */
    async withRelay() {
      const device = await playDevice(stack);
      const relay = [join(import.meta.dirname, "relay.ts"), `${origin.replace("http", "ws")}/api/relay`];
      stack.defer(startProcess(process.execPath, [...relay, device.port, join(folder, "relay")]).stop);
      const cable = await device.cable;
      return {
        status: (update) => time(() => cable.write(`${update}\n`)),
        async alarm(update) {
          await post("/api/next", JSON.parse(update));
          return untilFirstByte(cable, () => post("/api/alarm"));
        },
      };
    },
  };
}
