import { describe, expect, it } from "vitest";
import { plan, useCentre } from "./fixture.ts";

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

it("dispatches while D1 fails, and feeds it from the outbox afterwards", async () => {
  const rename = async (from, to) => {
    const d1 = await the.service.miniflare().getD1Database("DB");
    for (const table of ["plan_versions", "archived_incidents"])
      await d1.exec(`alter table ${table}${from} rename to ${table}${to}`);
  };
  await rename("", "_gone");
  await the.service.restart();
  const { id, assignments } = await the.dispatch();
  expect(assignments).toHaveLength(1);
  const closed = (await the.api.post(`/incidents/${id}/close`)).body;
  expect(await the.api.read("/archive")).toMatchObject({ status: 500, code: "internal" });
  await the.service.restart();
  await rename("_gone", "");
  await expect.poll(() => the.api.read("/archive")).toEqual({ incidents: [closed] });
});
