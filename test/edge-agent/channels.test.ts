import { expect, it } from "vitest";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { frame, radioRoom, tcpDevice } from "./radio-room.ts";
import { job } from "./test-centre.ts";

const outcomes = (centre) => centre.results().map(({ kind, job }) => `${job} ${kind}`);

async function twoEncoders(first, second) {
  const room = await radioRoom();
  const encoders = [room.encoder, await tcpDevice()];
  room.config.devices = [first, second].map((ties, n) => ({
    protocol: "s2000",
    port: encoders[n].port,
    callSeconds: 120,
    ...ties,
  }));
  await room.startLinked();
  return { centre: room.centre, received: () => encoders.map(({ received }) => received) };
}

it("sounds channels and districts in parallel, each in its order", async () => {
  const { centre, received } = await twoEncoders({ channels: ["462"] }, { districts: ["landkreis regen"] });
  const [cham, regen] = [{ channel: "462", district: "Landkreis Cham" }, { district: "Landkreis Regen" }];
  centre.list([job("a", "21001", cham), job("b", "21002", cham), job("c", "22001", regen), job("d", "23001")]);
  await expect.poll(() => outcomes(centre).sort()).toEqual(["a job-sent", "c job-sent", "d job-failed"]);
  await expect.poll(received).toEqual([frame("21001"), frame("22001")]);
});

it("never has two encoders on air on one channel", async () => {
  const { centre, received } = await twoEncoders({ channels: ["462"] }, {});
  centre.list([job("a", "21001", { channel: "462" }), job("b", "21002", { channel: "462", validForMs: 300 })]);
  await expect.poll(() => outcomes(centre)).toEqual(["a job-sent", "b job-failed"]);
  expect(received()).toEqual([frame("21001"), ""]);
});

it("reports its own call as heard once, and only by a receiver on that channel", async () => {
  const { centre, config, receiver, startLinked } = await radioRoom();
  Object.assign(config.devices[0], { readBack: true, channels: ["462"] });
  await startLinked();
  centre.list([
    job("a", "26634", { channel: "462" }),
    job("b", "21002", { channel: "469" }),
    job("c", "21003", { channel: "462" }),
  ]);
  await expect.poll(() => centre.results().map(({ readBack }) => readBack)).toEqual([true, undefined, true]);
  await receiver.write(["26E34", "26E34", "21002", "29876", "21003"].map((tones) => `ZVEI1: ${tones}\n`).join(""));
  await expect.poll(() => outcomes(centre).slice(3)).toEqual(["a job-heard", "c job-heard"]);
});

it("lets somebody else's call on its channel finish, and only there", async () => {
  const { centre, config, receiver, startLinked } = await radioRoom();
  Object.assign(config.devices[0], { readBack: true, channels: ["462"] });
  await startLinked();
  await receiver.write(`ZVEI1: 29876\n${fmsLine("63124011", 3)}`);
  await expect.poll(centre.statuses).toHaveLength(1);
  centre.list([job("b", "21002", { channel: "469" }), job("a", "21001", { channel: "462", validForMs: 400 })]);
  await expect.poll(() => outcomes(centre)).toEqual(["b job-sent", "a job-failed"]);
});
