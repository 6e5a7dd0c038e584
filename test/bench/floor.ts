import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { PLATFORM } from "../../cli/runtime.ts";

const script = `
import { DurableObject } from "cloudflare:workers";
export class Floor extends DurableObject {
  fetch(request) {
    this.ctx.storage.sql.exec("create table if not exists messages (id integer primary key, body text)");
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

/** The least that any dispatch service on this platform must do: store one row per message, and broadcast it. */
export async function startFloor(folder) {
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
  return { url: (await miniflare.ready).origin, stop: () => miniflare.dispose() };
}
