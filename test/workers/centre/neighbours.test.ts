import { afterAll, beforeAll, expect, it } from "vitest";
import { startService } from "../../system/rig.ts";
import { borderPlans } from "../dispatch/border.ts";
import { connectAgent } from "./sockets.ts";

let service;
let count = 0;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.stop());

async function pair(change = (_plans) => {}) {
  const names = { west: `west-${++count}`, east: `east-${count}` };
  const plans = borderPlans(names);
  change(plans);
  return {
    west: await service.addCentre(names.west, plans.west),
    east: await service.addCentre(names.east, plans.east),
  };
}

const open = async ({ api }, zone) => (await api.post("/incidents", { keyword: "Korb", location: { zone } })).body.id;
const askFor = (from, id, to, units, headers?) =>
  from.api.post(`/incidents/${id}/aid`, { centre: to.id, units }, headers);
const guests = async ({ api }) => (await api.read("/neighbours")).neighbours[0].units;

it("shows shared units only, follows them, and has the owner's agent alarm the one that is proposed", async () => {
  const { west, east } = await pair();
  await expect
    .poll(async () => (await guests(east)).map(({ ownId, fmsId }) => [ownId, fmsId]))
    .toEqual([["c-lf", null]]);
  await expect.poll(() => guests(west)).toHaveLength(3);
  const agent = await connectAgent(east);
  const id = await open(west, "C");
  expect((await west.api.post(`/incidents/${id}/alarm`)).body.jobs).toMatchObject([{ loop: "20002" }]);
  await expect.poll(() => agent.last("jobs").jobs).toMatchObject([{ loop: "20000" }]);
  await service.restart();
  await east.api.post("/units/x-dlk/status", { status: 3 });
  await expect.poll(async () => (await west.api.read(`/incidents/${id}`)).aid[0].units).toMatchObject([{ status: 3 }]);
  await expect.poll(async () => (await guests(west))[1]).toMatchObject({ ownId: "x-dlk", status: 3, available: false });
  expect((await west.api.read("/units")).units.map((unit) => unit.id)).not.toContain("east--x-dlk");
});

it("lets exactly one of concurrent claims from both centres win", async () => {
  const { west, east } = await pair();
  const times = (work) => Promise.all(Array.from({ length: 8 }, work));
  const [asking, owning] = [await times(() => open(west, "C")), await times(() => open(east, "Y"))];
  const replies = await Promise.all(
    asking.flatMap((id, n) => [
      askFor(west, id, east, ["x-dlk"]),
      east.api.post(`/incidents/${owning[n]}/alarm`, { units: ["x-dlk"], reason: "Test" }),
    ]),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(15).fill(409)]);
  expect((await east.api.journal()).filter(({ event }) => event.type === "Alarmed")).toHaveLength(1);
});

it("answers 200 once for a repeated request, 202 where a dispatcher must decide, and 409 to a stranger", async () => {
  const { west, east } = await pair();
  const [id, key] = [await open(west, "C"), { "Idempotency-Key": "once" }];
  for (const _ of [1, 2])
    expect(await askFor(west, id, east, ["y-tlf"], key)).toMatchObject({ status: 200, body: { state: "granted" } });
  expect(await askFor(east, await open(east, "X"), west, ["a-dlk"])).toMatchObject({
    status: 202,
    body: { state: "waiting" },
  });
  expect((await askFor(west, id, { id: "stadt" }, ["x-lf"])).body.code).toBe("unknown-neighbour");

  const strangers = await pair((plans) => (plans.east.neighbours = []));
  const refused = await askFor(strangers.west, await open(strangers.west, "C"), strangers.east, ["x-dlk"]);
  expect([refused.status, refused.body.detail]).toEqual([409, expect.stringContaining("nicht als Nachbarn")]);
  expect([await guests(strangers.west), (await strangers.east.api.read("/incidents")).incidents]).toEqual([[], []]);
});

it("hands an incident over", async () => {
  const { west, east } = await pair();
  const id = await open(west, "C");
  await west.api.post(`/incidents/${id}/handover`, { centre: east.id });
  const offer = async () => (await east.api.read("/tasks")).tasks.find(({ kind }) => kind === "handover-offer");
  await expect.poll(offer).toBeDefined();
  await east.api.post(`/tasks/${(await offer()).id}`, { action: "accept" });
  await expect.poll(async () => (await west.api.read(`/incidents/${id}`)).state).toBe("closed");
});
