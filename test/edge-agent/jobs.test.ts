import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { Device } from "../../edge-agent/devices/device.ts";
import { DeviceConfig } from "../../edge-agent/devices/protocols.ts";
import { JobQueue } from "../../edge-agent/job-queue.ts";
import { Spool } from "../../edge-agent/spool.ts";
import { CLOSE_REPLACED } from "../../schema/heartbeat.ts";
import { frame, radioRoom, scratchDirectory, tcpDevice } from "./radio-room.ts";
import { job } from "./test-centre.ts";

const sent = (id, maybeTwice = false) => ({ kind: "job-sent", job: id, maybeTwice });
const failed = (id, words) => ({ kind: "job-failed", job: id, detail: expect.stringContaining(words) });

it("sounds the same loop for each of two jobs, and no job twice", async () => {
  const { centre, encoder, startLinked } = await radioRoom();
  const agent = await startLinked();
  centre.list([job("a", "21001"), job("a", "21001"), job("b", "21001")]);
  centre.list(centre.jobs);
  await expect.poll(centre.results).toEqual([sent("a"), sent("b")]);

  await agent.stop();
  centre.jobs.push(job("c", "21003"));
  await startLinked();
  await expect.poll(() => encoder.received).toBe(frame("21001") + frame("21001") + frame("21003"));
  await expect.poll(centre.results).toEqual([sent("a"), sent("b"), sent("c")]);
});

it("starts the first job at once, and no other while it is on air, not even after a restart", async () => {
  const { centre, encoder, config, startLinked } = await radioRoom();
  config.devices[1].callSeconds = 120;
  const agent = await startLinked();
  centre.list([job("a", "21001"), job("b", "21002", { validForMs: 300 })]);
  await expect.poll(centre.results).toEqual([sent("a"), failed("b", "nicht rechtzeitig an die Reihe")]);

  await agent.stop();
  centre.jobs = [job("c", "21003", { validForMs: 300 })];
  await startLinked();
  await expect.poll(() => centre.results()[2]).toEqual(failed("c", "nicht rechtzeitig an die Reihe"));
  expect(encoder.received).toBe(frame("21001"));
});

it("follows the latest list, and goes on with it while the link is down", async () => {
  const { centre, encoder, startLinked } = await radioRoom();
  await encoder.unplug();
  await startLinked();
  centre.list([job("a", "21001"), job("dropped", "21002"), job("c", "21003")]);
  centre.list([job("urgent", "21004"), job("a", "21001"), job("c", "21003"), job("x", "21009", { validForMs: 0 })]);
  await expect.poll(() => centre.results().length).toBe(1);
  centre.cut("Wartung");
  await encoder.plug();
  await expect.poll(() => encoder.received).toBe(frame("21004") + frame("21001") + frame("21003"));

  centre.refusal = null;
  await expect.poll(() => centre.results().slice(1)).toEqual([sent("urgent"), sent("a"), sent("c")]);
});

it("gives each encoder its own loops, and fails a loop that none serves", async () => {
  const { centre, encoder, config, startLinked } = await radioRoom();
  const second = await tcpDevice();
  config.devices = [
    { protocol: "s2000", port: encoder.port, loops: ["21001"], callSeconds: 120 },
    { protocol: "s2000", port: second.port, loops: ["22001"] },
  ];
  await startLinked();
  centre.list([job("a", "21001"), job("waits", "21001"), job("c", "22001"), job("d", "23001")]);
  await expect.poll(() => centre.results().length).toBe(3);
  expect(centre.results()).toEqual(
    expect.arrayContaining([sent("a"), sent("c"), failed("d", "23001 ist kein Alarmgeber")]),
  );
  await expect.poll(() => [encoder.received, second.received]).toEqual([frame("21001"), frame("22001")]);
  expect(centre.devices.map(({ name }) => name)).toEqual(["Alarmgeber 1", "Alarmgeber 2"]);
});

it("sounds a job again that was begun before a crash, and says that it may be twice", async () => {
  const { centre, encoder, config, startLinked } = await radioRoom();
  const spool = new Spool(config.dataDir);
  spool.beginJob("a", "Alarmgeber");
  spool.beginJob("late", "Alarmgeber");
  spool.close();
  centre.jobs = [job("late", "21002", { validForMs: -5 }), job("a", "21001")];
  await startLinked();
  await expect.poll(centre.results).toEqual([failed("late", "ist unklar"), sent("a", true)]);
  await expect.poll(() => encoder.received).toBe(frame("21001"));
});

it("reports nothing until the port has taken the bytes, and tries again when it fails to", async () => {
  const config = DeviceConfig.parse({ protocol: "s2000", port: (await tcpDevice()).port, callSeconds: 0 });
  const ignore = () => {};
  const device = new Device(config, [config], { heard: ignore, changed: ignore }, ignore);
  await device.port.open();
  const writes = [];
  device.port.write = () => new Promise((resolve, reject) => writes.push({ resolve, reject }));
  const spool = new Spool(scratchDirectory());
  const queue = new JobQueue([device], spool, { beginning: () => false, resultsSpooled: ignore }, ignore);

  queue.replace([job("a", "21001")]);
  queue.replace([job("a", "21001")]);
  expect([writes.length, spool.progressOf("a")]).toEqual([1, "begun"]);
  writes[0].reject(new Error("EIO"));
  await expect.poll(() => writes.length).toBe(2);
  expect(spool.handOut(0)).toEqual([]);
  writes[1].resolve();
  await queue.stop();
  expect(spool.handOut(0).map(({ signal }) => signal)).toEqual([sent("a", true)]);
  await device.port.close();
  spool.close();
});

it("leaves the waiting jobs and the link to an agent that took over", async () => {
  const { centre, encoder, events, startLinked } = await radioRoom();
  await encoder.unplug();
  await startLinked();
  centre.list([job("a", "21001")]);
  centre.socket.close(CLOSE_REPLACED, "Ein anderer Agent hat übernommen.");
  await expect.poll(() => events("link-down")).toMatchObject([{ code: CLOSE_REPLACED, retryInMs: 60_000 }]);
  await encoder.plug();
  await expect.poll(() => events("device-connected").length).toBe(2);
  await sleep(300);
  expect([encoder.received, centre.attempts]).toEqual(["", 1]);
});
