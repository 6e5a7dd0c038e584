import * as fc from "fast-check";
import { expect, it } from "vitest";
import { tonesOf } from "../../../edge-agent/devices/five-tone.ts";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";
import { fmsLine } from "../../../edge-agent/simulator/air.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";

const receiverOf = (protocol, settings = {}) => driverFor({ protocol, port: "/dev/ttyS0", ...settings }).receiver;
const hear = (receiver, text, at = []) =>
  readInPieces(
    receiver.listen(() => {}),
    text,
    at,
  ).map((signal) => signal.loop ?? signal.kind);

it.each([
  ["ZVEI1: 21345", ["21345"]],
  ["ZVEI1: 26E34\r", ["26634"]],
  ["ZVEI1: 2E2E2", ["22222"]],
  ["K1: 2026-03-01 10:00:00: ZVEI1: 0E10E", ["00100"]],
  ["ZVEI1: 213456", []],
  ["ZVEI1: 21345E", []],
  ["ZVEI1: 2134", []],
  ["ZVEI1: E", []],
  ["ZVEI1: E2134", []],
  ["ZVEI1: 2EE34", []],
  ["ZVEI1: 26F34", []],
  ["DZVEI: 37145", []],
  ["ZVEI1: 26ZVEI2: 26E34", []],
  ["POCSAG1200: Address: 1234567  Function: 1  Alpha:   ZVEI1: 21345", []],
  ['{"demod_name":"POCSAG1200","address":1234567,"function":1,"alpha":"ZVEI1: 21345"}', []],
])("reads multimon-ng's %j", (line, loops) => {
  expect(hear(receiverOf("multimon"), `${line}\n`)).toEqual(loops);
});

it.each([
  ["\x02R266340\x03\n\r", ["26634"]],
  ["\x02R26R341\x03", ["26634"]],
  ["\r\x021266340\x03\n", []],
  ["\x02R2663450\x03\n\r", []],
  ["\x02R26634\x03\n\r", []],
  ["R266340\x03\n\r", []],
])("reads the S2000's %j", (frame, loops) => {
  expect(hear(receiverOf("s2000"), frame)).toEqual(loops);
});

it.each([
  ["multimon", (loop) => `ZVEI1: ${tonesOf(loop, "E")}\n`],
  ["s2000", (loop) => `\x02R${loop}0\x03\n\r`],
])("hears every call through %s amid noise, split anywhere", async (protocol, print) => {
  const call = fc.record({ noise, loop: fc.stringMatching(/^[0129]{5}$/) });
  const property = fc.property(fc.array(call), cuts, (calls, at) => {
    const text = calls.map((c) => c.noise + print(c.loop)).join("");
    expect(hear(receiverOf(protocol), text, at)).toEqual(calls.map(({ loop }) => loop));
  });
  await fc.assert(property, { seed: 112, numRuns: 50 });
  expect(hear(receiverOf(protocol), "7".repeat(1_000_000) + print("21345"), [1000, 70_000])).toEqual(["21345"]);
});

it("claims read-back only when told to, and can leave the statuses to others", () => {
  expect(receiverOf("s2000").abilities).toEqual([]);
  expect(receiverOf("s2000", { readBack: true }).abilities).toEqual(["read-back"]);
  expect(receiverOf("multimon", { readBack: true }).abilities).toEqual(["statuses", "read-back"]);
  const only = receiverOf("multimon", { readBack: true, statuses: false });
  expect(only.abilities).toEqual(["read-back"]);
  expect(hear(only, `${fmsLine("63124011", 3)}ZVEI1: 21345\n`)).toEqual(["21345"]);
});
