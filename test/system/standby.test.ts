import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { startAgent } from "../../edge-agent/agent.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { frame, scratchDirectory, tcpDevice } from "../edge-agent/radio-room.ts";
import { useCentre } from "../workers/centre/fixture.ts";

const the = useCentre();

/** A line to the service that can go dead without either end being told. */
async function startLine() {
  const line = { url: "", isDead: false };
  const sockets = new Set();
  const server = createServer((near) => {
    const far = connect(Number(new URL(the.centre.url).port), "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (bytes) => line.isDead || to.write(bytes));
      from.on("error", () => from.destroy()).on("close", () => line.isDead || to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  line.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return line;
}

async function startSite(callSeconds) {
  const [line, receiver, encoder] = [await startLine(), await tcpDevice(), await tcpDevice()];
  const devices = [
    { protocol: "multimon", port: receiver.port, repeatSeconds: 0 },
    { protocol: "s2000", port: encoder.port, callSeconds },
  ];
  const access = { url: line.url, centre: the.centre.id, token: the.centre.tokens.agent };
  const config = parseAgentConfig(JSON.stringify({ ...access, dataDir: join(scratchDirectory(), "data"), devices }));
  const logged = [];
  onTestFinished((await startAgent(config, ({ event }) => logged.push(event))).stop);
  await expect.poll(() => logged).toContain("link-up");
  return { line, receiver, encoder };
}

const statuses = async () => (await the.api.journal()).flatMap(({ event }) => event.status ?? []);
const jobsOf = async (id) => (await the.api.read(`/incidents/${id}`)).jobs;

it("has the standby finish an alarm whose agent is cut off between two calls, with nothing doubled", async () => {
  const [active, standby] = [await startSite(1.5), await startSite(0)];
  const bothHear = (status) =>
    Promise.all([active, standby].map(({ receiver }) => receiver.write(fmsLine("6D000200", status))));
  await bothHear(5);
  await bothHear(5);
  const { id } = await the.dispatch({ keyword: "B 3" });
  await expect.poll(async () => (await jobsOf(id))[0].state).toBe("sent");

  active.line.isDead = true;
  await bothHear(6);
  await active.receiver.write(fmsLine("6D000200", 2));
  await expect.poll(async () => (await jobsOf(id))[1]).toMatchObject({ state: "sent" });
  active.line.isDead = false;
  await expect.poll(statuses).toEqual([5, 5, 6, 2]);
  expect([active.encoder.received, standby.encoder.received]).toEqual([frame("20000"), frame("20001")]);
  expect((await jobsOf(id)).filter(({ maybeTwice }) => maybeTwice)).toEqual([]);
});

it("has the standby sound for an unplugged encoder, and the active agent again once that is back", async () => {
  const [active, standby] = [await startSite(0), await startSite(0)];
  const faults = async () => (await the.api.read("/tasks")).tasks.filter(({ kind }) => kind === "radio-down").length;
  await active.encoder.unplug();
  await expect.poll(faults).toBe(1);
  await the.dispatch();
  await expect.poll(() => standby.encoder.received).toBe(frame("20000"));
  await active.encoder.plug();
  await expect.poll(faults).toBe(0);
  await the.dispatch({ location: { zone: "B" } });
  await expect.poll(() => active.encoder.received).toBe(frame("20001"));
  expect(standby.encoder.received).toBe(frame("20000"));
});
