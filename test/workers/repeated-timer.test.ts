import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { startService, until } from "../system/rig.ts";
import { connectAgent } from "./centre/sockets.ts";
import { standIn } from "./channels/stand-in.ts";
import { smallPlan } from "./dispatch/small-plan.ts";
import { makeSigner } from "./ucri/partner.ts";
import { PASSWORD, startBroker } from "./ucri/stand-in-broker.ts";
import { plannerAt } from "./workshop/planners.ts";

const objects = vi.hoisted(() => new Set());

/** The real object, whose handler runs twice at once and then again, at each alarm and at any time between. */
function stammering(className) {
  return `export class ${className} extends worker.${className} {
    constructor(ctx, env) {
      super(ctx, env);
      setInterval(() => this.alarm(), 100);
    }
    async alarm() {
      await Promise.all([super.alarm(), super.alarm()]);
      await super.alarm();
      if (!this.hasRung) await fetch("https://rung.example.org/${className}");
      this.hasRung = true;
    }
  }`;
}

vi.mock("miniflare", async (original) => {
  const miniflare = await original();
  const convertV4MiniflareOptions = (options) => {
    for (const { className } of Object.values(options.durableObjects)) objects.add(className);
    const contents = [
      'import * as worker from "./index.js"; export * from "./index.js"; export default worker.default;',
      ...[...objects].map(stammering),
    ].join("\n");
    const entry = { type: "ESModule", path: join(dirname(options.modules[0].path), "stammering.js"), contents };
    return miniflare.convertV4MiniflareOptions({ ...options, modules: [entry, ...options.modules] });
  };
  return { ...miniflare, convertV4MiniflareOptions };
});

const [OWN, EAST] = ["1.2.3.1", "1.2.3.2"];
const DUE_MS = 2000;
const plan = {
  ...smallPlan({ stations: { A: ["lf"], B: ["lf"] } }),
  neighbours: [{ id: "ost", name: "ILS Ost", channel: "463", sameCentre: false, oid: EAST }],
};
const gateways = standIn();
const rung = new Set();
let service;
let broker;

async function outside(request) {
  const { url, method, headers } = request;
  if (url.startsWith("https://rung.example.org/")) {
    rung.add(url.split("/").at(-1));
    return new Response();
  }
  if (!url.startsWith(`${broker.url}/`)) return gateways.outside(request);
  const body = method === "GET" ? undefined : await request.text();
  const passed = { Authorization: headers.get("Authorization") };
  return fetch(url, { method, headers: passed, body }).catch(() => new Response(null, { status: 503 }));
}

beforeAll(async () => {
  broker = await startBroker(OWN);
  broker.registry.set(EAST, { id: EAST, key: makeSigner().key });
  service = await startService({ outboundService: outside });
});
afterAll(async () => {
  await service.stop();
  await broker.close();
});

it("does everything once, though each kind of object's timer comes late, twice at once and again and again", async () => {
  const centre = await service.addCentre("muster", plan);
  const admin = plannerAt(centre.base, centre.tokens.admin);
  const open = async (zone) => (await admin.post("/incidents", { keyword: "B 1", location: { zone } })).body.id;
  const events = async (type) =>
    (await admin.journal()).filter(({ event }) => event.type === type).map(({ event }) => event);
  await admin.request("PATCH", "/settings", { confirmWithinSeconds: DUE_MS / 1000 });

  // Each call outlasts several runs of the handler.
  const channel = await gateways.addChannel(admin, "webhook", () => sleep(400));
  const agent = await connectAgent(centre);
  const id = await open("A");
  const { jobs } = (await admin.post(`/incidents/${id}/alarm`)).body;
  await until(async () => (await admin.read(`/incidents/${id}`)).deliveries[0].state === "sent", "the delivery");

  await admin.request("PUT", "/ucri", { url: broker.url, oid: OWN, user: "ils", password: PASSWORD });
  await admin.post(`/incidents/${await open("B")}/handover`, { centre: "ost" });
  await until(
    async () => broker.sent.length > 0 && (await admin.read("/ucri")).backlog.unconfirmed === 0,
    "the transfer",
  );

  await admin.change("keywords", "B 1", { Stichwort: "B klein" });
  expect((await admin.publish({ at: new Date(Date.now() + DUE_MS).toISOString() })).status).toBe(201);
  agent.signal(1, { kind: "job-sent", job: jobs[0].id, maybeTwice: false });
  await until(() => agent.last("ack"), "the acknowledgement");
  await service.halt();
  await sleep(DUE_MS);
  rung.clear();
  await service.resume();

  const kinds = async () => (await admin.read(`/incidents/${id}`)).tasks.map(({ kind }) => kind);
  await expect.poll(kinds).toEqual(["unconfirmed-alarm"]);
  await expect.poll(async () => (await admin.read("/plans")).scheduled).toEqual([]);
  await admin.read("/ucri");
  await admin.post(`/channels/${channel.id}/trial`);
  await expect.poll(() => [...rung].sort()).toEqual([...objects].sort());
  await until(() => channel.calls.length > 1, "the trial");
  await admin.post(`/incidents/${id}/close`, { reason: "Probe", finalReport: "Nichts" });
  await expect.poll(async () => (await admin.read("/archive")).incidents).toHaveLength(1);

  const texts = (await admin.journal())
    // On waking, the loss of the agent may be what makes the deadline fall due.
    .filter(({ source, event }) => source === "timer" || event.task?.includes("unconfirmed-alarm"))
    .map(({ event }) => JSON.stringify(event));
  expect(texts.length).toBeGreaterThan(0);
  expect(texts).toEqual([...new Set(texts)]);
  expect(await events("JobsQueued")).toHaveLength(1);
  expect(await events("PlanActivated")).toHaveLength(2);
  expect((await admin.read("/plans")).versions).toHaveLength(2);
  expect((await admin.read(`/reports?incident=${id}`)).reports).toHaveLength(1);
  expect(channel.calls).toHaveLength(2);
  expect(broker.sent).toHaveLength(1);
});
