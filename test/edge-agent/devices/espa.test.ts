import { expect, it, onTestFinished } from "vitest";
import { EspaSettings } from "../../../edge-agent/devices/espa/settings.ts";
import { radioRoom } from "../radio-room.ts";
import { ACK, ENQ, EOT, NAK, PROBE_BLOCK, page, tcpTransmitter } from "./espa-transmitter.ts";
import { openDevice, readyDevice } from "./lone-device.ts";

const SELECT = `1${ENQ}2${ENQ}`;
const byTheBook = (address) => (address === "2" ? ACK : "");

async function connect(behaviour = {}, settings = {}) {
  const site = await tcpTransmitter(behaviour);
  const opened = await readyDevice({ protocol: "espa", port: site.port, pollSeconds: 60, ...settings });
  return { ...opened, site, transmitter: site.current };
}

it("polls, selects, sends the block and ends", async () => {
  const { device, transmitter } = await connect({ onEnquiry: byTheBook });
  expect(await device.send(page("a"))).toBe(null);
  await expect.poll(() => transmitter.received).toBe(`${SELECT}${EOT}${SELECT}${PROBE_BLOCK}${EOT}`);
});

it.each([
  ["a garbled block", [`1${NAK}`, NAK], 3, null],
  ["a busy spell", [`2${NAK}`], 2, null],
  ["lasting errors", [NAK, NAK, NAK], 3, expect.stringContaining("Übertragungsfehler")],
  ["an invalid call", [`3${NAK}`], 1, expect.stringContaining("ungültig")],
])("meets %s", async (_name, blockAnswers, blocks, result) => {
  const { device, transmitter } = await connect({ blockAnswers });
  expect(await device.send(page("a"))).toEqual(result);
  expect(transmitter.blocks).toEqual(Array(blocks).fill(PROBE_BLOCK));
});

it("sends no block to a transmitter that stays busy", async () => {
  const { device, transmitter } = await connect({ onEnquiry: () => `2${NAK}` }, { busySeconds: 0.2 });
  expect(await device.send(page("a"))).toContain("besetzt");
  expect([transmitter.blocks, device.connected]).toEqual([[], true]);
});

it("does not take a slow transmitter's second ACK for that of the block", async () => {
  const { device, transmitter } = await connect({ blockAnswers: [`3${NAK}`] });
  transmitter.onEnquiry = (address) => {
    setTimeout(() => transmitter.write(ACK), address === "1" ? 300 : 550);
    return "";
  };
  expect(await device.send(page("a"))).toContain("ungültig");
});

it("waits for a transmitter that begins late and then answers every old poll", async () => {
  const site = await tcpTransmitter({ onEnquiry: () => "", blockAnswers: [`3${NAK}`] });
  const { device, faults } = await openDevice({ protocol: "espa", port: site.port, selectSeconds: 0.3 });
  await expect.poll(() => site.current.received).toContain(SELECT + EOT + SELECT);
  site.current.onEnquiry = () => ACK;
  site.current.write(ACK.repeat(4));
  await expect.poll(() => faults).toEqual(["Der Alarmgeber antwortet nicht.", null]);
  expect(await device.send(page("a"))).toContain("ungültig");
  expect(await device.send(page("b"))).toBe(null);
});

it("notices silence and noise without a call", async () => {
  const { device, transmitter } = await connect({}, { pollSeconds: 0.05, selectSeconds: 0.2 });
  transmitter.onEnquiry = () => "";
  await expect.poll(() => device.fault).toContain("antwortet nicht");
  const babble = setInterval(() => transmitter.write(`\xff${ACK}x`), 5);
  onTestFinished(() => clearInterval(babble));
  await expect.poll(() => device.fault).toContain("gestört");
  expect(transmitter.blocks).toEqual([]);
});

it("has defaults that reveal a loss within 10 s", () => {
  const { pollSeconds, selectSeconds, answerSeconds } = EspaSettings.parse({ protocol: "espa" });
  expect(Math.max(pollSeconds + 2 * selectSeconds, answerSeconds)).toBeLessThan(9);
});

it("answers the transmitter's own poll, selection and blocks", async () => {
  const { transmitter } = await connect();
  transmitter.write(`1${ENQ}2${ENQ}1${ENQ}${PROBE_BLOCK}${PROBE_BLOCK.replace("Probe", "Prose")}${EOT}`);
  await expect.poll(() => transmitter.received).toBe(`${SELECT}${EOT}${EOT}${ACK}${ACK}1${NAK}`);
});

it("is in doubt when the line is cut before the ACK", async () => {
  const { device, transmitter, site } = await connect({ blockAnswers: [""] });
  const doubt = expect(device.send(page("a"))).rejects.toThrow("abgerissen");
  await expect.poll(() => transmitter.blocks.length).toBe(1);
  site.socket.destroy();
  await doubt;
});

it("marks a call whose ACK was lost, and gives one up that is never acknowledged", async () => {
  const { centre, config, startLinked } = await radioRoom();
  const site = await tcpTransmitter({ blockAnswers: ["", ACK, "", ""] });
  config.devices = [{ protocol: "espa", port: site.port, answerSeconds: 0.4, pollSeconds: 0.1, retries: 1 }];
  await startLinked();
  centre.list([page("a"), page("b"), page("c")]);
  await expect.poll(centre.results).toMatchObject([
    { kind: "job-sent", job: "a", maybeTwice: true },
    { kind: "job-failed", job: "b", detail: expect.stringContaining("unklar") },
    { kind: "job-sent", job: "c", maybeTwice: false },
  ]);
  expect(site.current.blocks.length).toBe(5);
});
