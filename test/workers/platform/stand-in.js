// Runs in workerd around the built Worker, and plays what only Cloudflare does: jurisdictions, passing errors, and
// alarms that come late. All objects share one isolate here, and so this state.
import worker, * as built from "./index.js";

let faults = [];
let aheadMs = 0;
const reached = new Set();

// The runtime's alarms keep to the true time, so each is late by as much as this clock is ahead.
const TrueDate = Date;
globalThis.Date = class extends TrueDate {
  constructor(...given) {
    super(...(given.length > 0 ? given : [TrueDate.now() + aheadMs]));
  }

  static now() {
    return TrueDate.now() + aheadMs;
  }
};

/** The first fault for this method is used up by the call. One that `tookEffect` loses only the answer, and one that `passes` nothing. */
function failing(whole, isStub) {
  let isBroken = false;
  const call = (target, method, given) => {
    if (isBroken) throw new Error("A stub was used after it had thrown");
    const at = faults.findIndex((fault) => fault.method === method);
    if (at < 0) return target[method](...given);
    const [{ tookEffect, passes, ...marks }] = faults.splice(at, 1);
    if (passes) return target[method](...given);
    isBroken = isStub;
    return Promise.resolve(tookEffect && target[method](...given)).then(() => {
      throw Object.assign(new Error("Broken"), marks);
    });
  };
  const proxyOf = (target) =>
    new Proxy(
      {},
      { get: (_, name) => (name === "vault" ? proxyOf(target.vault) : (...given) => call(target, name, given)) },
    );
  return proxyOf(whole);
}

/** Its namespaces give no stub but through the EU. */
function inProduction(env) {
  const confine = (binding) => ({
    jurisdiction(where) {
      if (where !== "eu") throw new Error(`Not the EU: ${where}`);
      reached.add(binding);
      return { getByName: (name) => failing(env[binding].getByName(name), true) };
    },
  });
  const namespaces = Object.keys(env).filter((binding) => env[binding].constructor.name === "DurableObjectNamespace");
  return { ...env, ...Object.fromEntries(namespaces.map((each) => [each, confine(each)])), DB: failing(env.DB, false) };
}

const confined = (Base) =>
  class extends Base {
    constructor(ctx, env) {
      super(ctx, inProduction(env));
    }
  };

export class Centre extends confined(built.Centre) {
  query(sql) {
    return this.ctx.storage.sql.exec(sql).toArray();
  }

  async evict() {
    await this.ctx.storage.sync();
    this.ctx.abort("evicted");
  }
}
export class ChannelLine extends confined(built.ChannelLine) {}
export class ReportDesk extends confined(built.ReportDesk) {}
export class UcriClient extends confined(built.UcriClient) {}
export class Workshop extends confined(built.Workshop) {}

export default {
  async fetch(request, env, ctx) {
    if (new URL(request.url).pathname !== "/stand-in") return worker.fetch(request, inProduction(env), ctx);
    const order = await request.json();
    ({ faults = faults, aheadMs = aheadMs } = order);
    const centre = order.centre && env.CENTRES.getByName(order.centre);
    const rows = order.sql && (await centre.query(order.sql));
    if (order.evict) await centre.evict().catch(() => undefined);
    return Response.json({ faults, reached: [...reached], rows });
  },
};
