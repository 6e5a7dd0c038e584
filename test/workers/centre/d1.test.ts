import { describe, expect, it } from "vitest";
import { plan, useCentre } from "./fixture.ts";
import { connectAgent } from "./sockets.ts";

const the = useCentre();
const renamed = { ...plan, name: "Landkreis Neu" };

describe("plan versions", () => {
  it("never change, and an incident keeps the one that it was proposed from", async () => {
    const first = await the.dispatch();
    expect((await the.centre.admin.post("/plans", renamed)).body.version).toBe(2);
    expect((await the.centre.admin.post("/plans", renamed)).body.version).toBe(2);
    await the.service.restart();
    expect((await the.api.read("/plans")).versions.map(({ version }) => version)).toEqual([2, 1]);
    expect(await the.api.read("/plans/1")).toEqual({ version: 1, plan });
    expect(await the.api.read("/plan")).toEqual({ version: 2, plan: renamed });
    expect((await the.api.read(`/incidents/${first.id}`)).planVersion).toBe(1);
    expect((await the.dispatch()).planVersion).toBe(2);
    expect((await the.api.unit("a-lf")).incident).toBe(first.id);
  });

  it("are refused if they do not hold together, or drop a unit that is out", async () => {
    await the.dispatch();
    const publish = async (change) => (await the.centre.admin.post("/plans", { ...plan, ...change })).body.code;
    expect(await publish({ stations: plan.stations.slice(1) })).toBe("invalid-plan");
    expect(await publish({ units: plan.units.slice(1) })).toBe("plan-conflict");
    expect((await the.api.read("/plans")).versions).toHaveLength(1);
  });
});

it("dispatches while D1 fails, says so to its readers, and feeds archive and reports afterwards", async () => {
  const rename = async (from, to) => {
    const d1 = await the.service.miniflare().getD1Database("DB");
    const tables = await d1.prepare("select name from sqlite_master where type = 'table'").all();
    const ours = tables.results.filter(({ name }) => !/^(_|sqlite_|d1_)/.test(name));
    await d1.batch(ours.map(({ name }) => d1.prepare(`alter table ${name} rename to ${name.replace(from, to)}`)));
  };
  await rename(/$/, "_gone");
  await the.service.restart();
  const agent = await connectAgent(the.centre);
  const { id, assignments } = await the.dispatch();
  expect(assignments).toHaveLength(1);
  await expect.poll(() => agent.last("jobs")?.jobs.length).toBe(1);
  for (const status of [3, 4, 1, 2]) await the.api.post("/units/a-lf/status", { status });
  const closed = (await the.api.post(`/incidents/${id}/close`)).body;
  for (const path of [
    "/archive",
    "/reports",
    `/reports?incident=${id}`,
    "/statistics?year=2026",
    "/papers",
    "/plans",
  ]) {
    expect(await the.api.read(path), path).toMatchObject({ status: 503, code: "unavailable" });
  }
  await the.service.restart();
  await rename(/_gone$/, "");
  await expect.poll(() => the.api.read("/archive")).toEqual({ incidents: [closed] });
  // Asking for the incident's reports would fetch them past the outbox.
  await expect.poll(async () => (await the.api.read("/reports")).reports).toMatchObject([{ station: "a" }]);
});
