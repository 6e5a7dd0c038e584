import { join } from "node:path";
import { workerModules } from "../../cli/runtime.ts";

const script = `
import worker, * as built from "./index.js";
export * from "./index.js";

const used = { workerRequests: 0, objectRequests: 0, socketMessages: 0, rowsRead: 0, rowsWritten: 0, d1Read: 0, d1Written: 0, bytes: 0, d1Bytes: 0 };
const watched = new WeakSet();

function after(prototype, name, count) {
  const original = prototype[name];
  if (watched.has(original)) return;
  prototype[name] = function (...args) {
    const result = original.apply(this, args);
    count(result);
    return result;
  };
  watched.add(prototype[name]);
}

for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(built.Centre.prototype)))
  if (value && name !== "constructor") after(built.Centre.prototype, name, () => used[name === "webSocketMessage" ? "socketMessages" : "objectRequests"]++);

export class Centre extends built.Centre {
  constructor(ctx, env) {
    const [storage, sql, kv] = [ctx.storage, ctx.storage.sql, ctx.storage.kv].map(Object.getPrototypeOf);
    // A cursor knows its rows once it is drained.
    after(sql, "exec", (cursor) => queueMicrotask(() => {
      used.rowsRead += cursor.rowsRead;
      used.rowsWritten += cursor.rowsWritten;
    }));
    after(kv, "get", () => used.rowsRead++);
    for (const [owner, name] of [[kv, "put"], [kv, "delete"], [storage, "setAlarm"]]) after(owner, name, () => used.rowsWritten++);
    super(ctx, env);
  }
  size() {
    return this.ctx.storage.sql.databaseSize;
  }
}

function watchD1(database) {
  const statement = Object.getPrototypeOf(database.prepare("select 1"));
  if (watched.has(statement.all)) return;
  const count = (reply) => reply.then((results) => {
    for (const { meta } of [results].flat()) {
      used.d1Read += meta.rows_read;
      used.d1Written += meta.rows_written;
      used.d1Bytes = meta.size_after;
    }
  }, () => undefined);
  after(Object.getPrototypeOf(database), "batch", count);
  after(statement, "all", count);
  after(statement, "run", count);
  // Raw results come without counts. A statement that wrote nothing can be run again.
  const { raw } = statement;
  statement.raw = async function () {
    const { results, meta } = await this.all();
    return meta.rows_written > 0 ? results.map(Object.values) : raw.call(this);
  };
}

export default {
  async fetch(request, env, ctx) {
    watchD1(env.DB);
    if (request.url.endsWith("/api/meter")) return Response.json({ ...used, bytes: await env.CENTRES.getByName("cham").size() });
    used.workerRequests++;
    return worker.fetch(request, env, ctx);
  },
};
`;

/** Runtime options that wrap the built Worker, and count at `/api/meter` what Cloudflare would bill. */
export function withMeter() {
  const modules = workerModules();
  return { modules: [{ type: "ESModule", path: join(modules[0].path, "../meter.js"), contents: script }, ...modules] };
}
