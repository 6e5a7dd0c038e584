import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { ConsoleMessage } from "../../../schema/console-protocol.ts";
import { CLOSE_PROTOCOL_ERROR, CLOSE_REPLACED } from "../../../schema/heartbeat.ts";
import { applyPatch } from "../../../schema/incident-patch.ts";
import { isRadioUp } from "../../system/rig.ts";
import { plan, useCentre } from "./fixture.ts";
import { connect, connectAgent, watch } from "./sockets.ts";

const the = useCentre();
const key = (status) => ({ kind: "fms-status", fmsId: "6D000000", status });

async function firstMessage(query?) {
  const { messages, socket } = await watch(the.centre, query);
  await expect.poll(() => messages.length).toBe(1);
  socket.close();
  return ConsoleMessage.parse(messages[0]);
}

describe("a console", () => {
  it("gets a snapshot, then each change, also after the object has hibernated", async () => {
    const { messages } = await watch(the.centre);
    await sleep(12_000);
    await the.api.post("/units/b-lf/status", { status: 6 });
    await expect.poll(() => messages.map(({ type }) => type)).toEqual(["snapshot", "update"]);
    expect(messages[1]).toMatchObject({ seq: messages[0].seq + 1, units: [{ id: "b-lf", status: 6 }], incidents: [] });
  });

  it("keeps an incident equal to the centre's from patches alone", async () => {
    const { id } = await the.open({ keyword: "B 3" });
    const { messages } = await watch(the.centre);
    await the.api.post(`/incidents/${id}/alarm`);
    for (const status of [5, 3, 4, 1, 2]) await the.api.post("/units/a-lf/status", { status });
    const { deadlines, ...closed } = (await the.api.post(`/incidents/${id}/close`)).body;
    await expect.poll(() => messages.length).toBe(8);
    expect(messages.flatMap(({ patches = [] }) => patches).reduce(applyPatch, messages[0].incidents[0])).toEqual(
      closed,
    );
  });

  it("resumes with just what it missed, closed incidents included", async () => {
    const { id } = await the.open();
    const { seq, hash } = await firstMessage();
    await the.api.post(`/incidents/${id}/close`, { reason: "Übung" });
    await the.api.post("/units/b-lf/status", { status: 6 });
    await the.service.restart();
    const resumed = await firstMessage(`?after=${seq}&hash=${hash}`);
    expect(resumed).toMatchObject({ type: "update", units: [{ id: "b-lf" }], incidents: [{ id, state: "closed" }] });
    expect(resumed.lines.map(({ type }) => type)).toEqual(["IncidentClosed", "StatusReported"]);
  });

  it("gets a snapshot if what it saw is not this journal", async () => {
    const { seq, hash } = await firstMessage();
    expect((await firstMessage(`?after=${seq}&hash=other`)).type).toBe("snapshot");
    expect((await firstMessage(`?after=${seq + 5}&hash=${hash}`)).type).toBe("snapshot");
  });
});

describe("the agent", () => {
  it("has each signal journaled once, however often it sends it", async () => {
    const agent = await connectAgent(the.centre);
    agent.signal(1, key(3), key(4));
    agent.signal(2, key(4), key(1));
    await expect.poll(() => agent.last("ack")?.acknowledged).toBe(3);
    await the.service.restart();
    const again = await connectAgent(the.centre);
    expect(again.last("welcome").acknowledged).toBe(3);
    again.signal(3, key(1), key(2));
    await expect.poll(() => again.last("ack")?.acknowledged).toBe(4);
    expect((await the.api.journal()).flatMap(({ event }) => event.status ?? [])).toEqual([3, 4, 1, 2]);
  });

  it("gets the jobs that waited for it, until it reports them", async () => {
    const { id, jobs } = await the.dispatch({ keyword: "B 3" });
    const agent = await connectAgent(the.centre);
    await expect.poll(() => agent.last("jobs")?.jobs.map(({ loop }) => loop)).toEqual(["20000", "20001"]);
    agent.signal(1, { kind: "job-sent", job: jobs[0].id, maybeTwice: false });
    await expect.poll(() => agent.last("ack")).toBeDefined();
    const next = await connectAgent(the.centre);
    await expect.poll(() => next.last("jobs")?.jobs.map(({ loop }) => loop)).toEqual(["20001"]);
    expect(await agent.closed).toBe(CLOSE_REPLACED);
    expect(await isRadioUp(the.centre)).toBe(true);
    await the.api.post(`/incidents/${id}/close`);
    await expect.poll(() => next.last("jobs").jobs).toEqual([]);
  });

  it("gets no jobs until what it did in emergency mode is entered", async () => {
    const { id } = await the.dispatch();
    const agent = await connectAgent(the.centre, { hello: { emergencyUntil: 2 } });
    agent.signal(1, key(5));
    await expect.poll(() => agent.last("ack")?.acknowledged).toBe(1);
    expect(agent.last("jobs")).toBeUndefined();
    agent.signal(2, { kind: "emergency-action", action: { type: "noted", incident: id, text: "Rückruf" } });
    await expect.poll(() => agent.last("jobs")?.jobs.length).toBe(1);
  });

  it("is sent away as the third", async () => {
    for (const spool of ["one", "two"]) await connectAgent(the.centre, { spool });
    const third = await connect(`${the.centre.base}/agent`, { Authorization: `Bearer ${the.centre.tokens.agent}` });
    third.send({ type: "hello", protocol: 1, spool: "three", devices: [] });
    expect(await third.closed).toBe(CLOSE_PROTOCOL_ERROR);
  });

  it("gets the plan and the state for its emergency page, and each change after", async () => {
    const hello = { emergencyUrl: "http://10.0.0.5:8480/" };
    const { plan: packed, records } = (await connectAgent(the.centre, { hello })).last("welcome").mirror;
    expect([packed.digest.length, records.units.length]).toEqual([64, plan.units.length]);
    const agent = await connectAgent(the.centre, { hello: { ...hello, planDigest: packed.digest } });
    expect(agent.last("welcome").mirror.plan).toBeUndefined();
    agent.signal(1, key(6));
    await expect
      .poll(() => agent.last("ack"))
      .toMatchObject({ acknowledged: 1, mirror: { records: { units: [{ status: 6 }] } } });
    await the.centre.admin.post("/plans", { ...plan, name: "Neu" });
    await expect.poll(() => agent.last("ack").mirror.plan?.digest ?? packed.digest).not.toBe(packed.digest);
  });

  it.each([
    ["hangs up", (agent) => agent.socket.close()],
    ["is cut off", (agent) => agent.socket.terminate()],
    ["falls silent", () => undefined],
    ["was dropped by a deploy", () => the.service.restart()],
  ])("is missed when it %s", async (_, end) => {
    const agent = await connectAgent(the.centre, { pings: false });
    await expect.poll(() => isRadioUp(the.centre)).toBe(true);
    await end(agent);
    await expect.poll(() => isRadioUp(the.centre)).toBe(false);
  });

  it("stays connected on its heartbeat alone", async () => {
    await connectAgent(the.centre);
    await sleep(8000);
    expect((await the.api.journal()).filter(({ event }) => event.type === "AgentChanged")).toHaveLength(1);
  });

  it.each([["{"], [JSON.stringify({ type: "hello", protocol: 99, spool: "s", devices: [] })], [" ".repeat(300_000)]])(
    "is sent away for what the protocol does not allow, case %#",
    async (frame) => {
      const agent = await connectAgent(the.centre);
      agent.socket.send(frame);
      expect(await agent.closed).toBe(CLOSE_PROTOCOL_ERROR);
    },
  );
});
