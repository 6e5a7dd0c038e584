import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { PLATFORM } from "../../cli/runtime.ts";
import { openConsoles, openSocket, poster } from "./clients.ts";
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
      this.ctx.storage.sql.exec("insert into messages (body) values (?)", await request.text());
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
  const agent = await openSocket(`${origin}/api/agent`, "", stack);
  const post = poster(origin, "", stack);
  const burst = (count) =>
    time(() => {
      for (let n = 0; n < count; n++) agent.send(MESSAGE);
    }, count);
  return { burst, broadcast: () => burst(1), request: () => timed(() => post("/api/row", { status: 3 })) };
}
