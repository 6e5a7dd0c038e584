import * as fc from "fast-check";
import { expect, it } from "vitest";
import { callBlock } from "../../../edge-agent/devices/espa/block.ts";
import { espaReader } from "../../../edge-agent/devices/espa/incoming.ts";
import { EspaSettings } from "../../../edge-agent/devices/espa/settings.ts";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";
import { ACK, ENQ, EOT, NAK, PROBE_BLOCK, page } from "./espa-transmitter.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";

const device = { protocol: "espa", port: "/dev/ttyS0" };
const blockOf = (job, settings = {}) => callBlock(page("a", job), EspaSettings.parse({ ...device, ...settings }));
const recordsOf = (job, settings) =>
  Object.fromEntries(
    blockOf(job, settings)
      .slice(3, -2)
      .split("\x1e")
      .map((record) => record.split("\x1f")),
  );
const read = (text, at) => readInPieces(espaReader(), text, at);
const anyText = fc.oneof(fc.string({ unit: "binary", maxLength: 300, size: "max" }), noise);

it("writes the test vector", () => {
  expect(blockOf({})).toBe(PROBE_BLOCK);
});

it.each([
  ["ÄÖÜäöüß §3", {}, "[\\]{|}~ @3"],
  ["Mu\u0308ller", {}, "M}ller"],
  ["[1] a|b ~5 x@y", {}, "(1) a/b -5 x(at)y"],
  ["„Café“ – Plzeň… ½ 🔥", {}, '"Cafe" - Plzen... 1/2 ?'],
  ["B 3\r\nCham\x03\x04\x1e1\x1f7654321", {}, "B 3 Cham 1 7654321"],
  ["Größe [1]", { characterSet: "ascii" }, "Groesse [1]"],
  ["Brand Scheune", { maxCharacters: 5 }, "Brand"],
])("spells %j", (text, settings, expected) => {
  expect(recordsOf({ text }, settings)[2]).toBe(expected);
});

it("maps sub-addresses and priorities, and leaves out what is null", () => {
  expect(recordsOf({ ric: "0012345C", priority: 1 })).toEqual({ 1: "0012345", 2: "Probe", 3: "3", 4: "3", 6: "1" });
  const settings = { subAddressIn: "address", subAddresses: { C: "c" }, beepCode: null, transmissions: "2" };
  expect(recordsOf({ ric: "0012345C" }, { ...settings, callType: null, priorities: { 2: null } })).toEqual({
    1: "0012345c",
    2: "Probe",
    5: "2",
  });
});

it("serves the RICs that are listed", () => {
  const { transceiver } = driverFor({ ...device, loops: ["1000001", "1000002B"] });
  const rics = ["1000001", "1000001D", "1000002B", "1000002", "1000002A", "1000003"];
  expect(rics.filter((ric) => transceiver.serves(page("a", { ric })))).toEqual(["1000001", "1000001D", "1000002B"]);
});

it("makes one sound block of any text", async () => {
  const property = fc.property(anyText, fc.constantFrom("german", "ascii"), cuts, (text, characterSet, at) => {
    const { 2: sent = "", ...others } = recordsOf({ text }, { characterSet });
    expect(sent).toMatch(/^[ -~]{0,128}$/);
    expect(others).toEqual({ 1: "1234567", 3: "1", 4: "3", 6: "2" });
    expect(read(blockOf({ text }, { characterSet }), at)).toEqual([{ kind: "block", sound: true }]);
  });
  await fc.assert(property, { seed: 112 });
});

it("does not take a check character for an ACK", () => {
  expect(read(`\x012\x025\x03${ACK}`)).toEqual([{ kind: "block", sound: true }]);
  expect(read(`\x012\x024\x03${ACK}`)).toEqual([{ kind: "block", sound: false }]);
});

it("reads noise the same however it is split, and finds its way back", async () => {
  const property = fc.property(noise, cuts, (garbage, at) => {
    const text = `${garbage}${EOT}${EOT}2${NAK}1${ENQ}${ACK}`;
    const whole = read(text);
    expect(read(text, at)).toEqual(whole);
    expect(whole.slice(-3)).toEqual([{ kind: "nak", reason: "2" }, { kind: "enquiry", address: "1" }, { kind: "ack" }]);
  });
  await fc.assert(property, { seed: 112, numRuns: 50 });
});

it("hears an ACK after an endless block", () => {
  expect(read(`\x011\x02${"x".repeat(500_000)}${ACK}`)).toEqual([{ kind: "ack" }]);
});
