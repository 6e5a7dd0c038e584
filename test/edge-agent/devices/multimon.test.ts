import * as fc from "fast-check";
import { expect, it } from "vitest";
import { withCrc } from "../../../edge-agent/devices/fms.ts";
import { lineReader } from "../../../edge-agent/devices/lines.ts";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";
import { fmsLine } from "../../../edge-agent/simulator/air.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";

const { receiver } = driverFor({ protocol: "multimon", port: "/dev/ttyS0" });
const hear = (text, at = [], ignored = () => {}) =>
  readInPieces(receiver.listen(ignored), text, at).map(({ fmsId, status }) => `${fmsId}:${status}`);
const hexOf = (digits) => [...withCrc(digits)].reverse().join("");

/** As multimon-ng 1.2.0 printed it for synthesised audio. */
const ON_SCENE =
  "FMS: 17141b4a50d6 (6=Feuerwehr     \td=Bayern 2        \tOrt 0x 5=005\tFZG a4b1\tStatus 4=Am EinsatzZiel\t0=FZG->LST\t0=I  (ohneNA,ohneSIGNAL)\t) CRC correct";
const WITHOUT_ORIGIN = ON_SCENE.replace("50d6", "0000");

const fmsId = fc.stringMatching(/^[0-9A-F]{8}$/);
const status = fc.integer({ min: 0, max: 9 });

it.each([
  ["241311042136", "63124011:3"],
  ["505411042136", "63124011:4"],
  ["0d9511042136", "63124011:5"],
  ["69c01b4a50d6", "6D05A4B1:0"],
  ["3b1214715239", "93251741:2"],
])("reads the telegram %s", (hex, expected) => {
  expect(hear(`FMS: ${hex} CRC correct\n`)).toEqual([expected]);
});

it.each([
  ["the full form", ON_SCENE],
  ["a label and a time in front", `K1: 2026-03-01 10:00:00: ${ON_SCENE}`],
  ["CR LF", `${ON_SCENE}\r`],
  ["a line after one that broke off", `FMS: 241311042136 (6=Feuer${ON_SCENE}`],
  ["a build that prints 0000", WITHOUT_ORIGIN],
  ["such a line with its tabs lost", WITHOUT_ORIGIN.replaceAll("\t", " ")],
  ["a build that also swaps the Ort", WITHOUT_ORIGIN.replace("0x 5=005", "0x50=080").replace("a4b1", "104111")],
  ["a build with the wrong direction in its text", ON_SCENE.replace("0=FZG->LST", "1=LST->FZG")],
])("accepts %s", (_name, line) => {
  expect(hear(`${line}\n`)).toEqual(["6D05A4B1:4"]);
});

it.each([
  ["a repair, even a right one", `${ON_SCENE} AFTER SWAPPING ONE BIT`],
  ["a bad telegram", "FMS: 241211042136 CRC INCORRECT (8)"],
  ["a bad telegram of an old build", WITHOUT_ORIGIN.replace("correct", "INCORRECT")],
  ["a digit changed on the cable", "FMS: 241211042136 CRC correct"],
  ["the centre's acknowledge", "FMS: 1a3f11042136 CRC correct"],
  ["an instruction to the vehicle", "FMS: 0d3611042136 CRC correct"],
  ["a vehicle's push-to-talk", `FMS: ${hexOf("63124011f1")} CRC correct`],
  ["a follow-up telegram", `FMS: ${hexOf("63124011a1")} CRC correct`],
  ["0000 with a text that does not fit", WITHOUT_ORIGIN.replace("d=Bayern", "3=Bayern")],
  [
    "a pager text that quotes a telegram",
    "POCSAG1200: Address: 1234567  Function: 1  Alpha:   FMS: 241311042136 CRC correct",
  ],
  ["another decoder's line", "ZVEI2: 26F34"],
])("ignores %s", (_name, line) => {
  expect(hear(`${line}\n`)).toEqual([]);
});

it("says what to do when 0000 comes without the text", () => {
  const reasons = [];
  expect(hear("FMS: 17141b4a0000 CRC correct\n", [], (reason) => reasons.push(reason))).toEqual([]);
  expect(reasons).toEqual([expect.stringContaining("ohne -j")]);
});

it("hears exactly the sound statuses amid noise and repairs, split anywhere", async () => {
  const part = fc.record({ noise, fmsId, status, repaired: fc.boolean(), end: fc.constantFrom("\n", "\r\n", "\r") });
  const property = fc.property(fc.array(part), cuts, (parts, at) => {
    const lines = parts.map(
      (p) => `${p.noise}${fmsLine(p.fmsId, p.status).trimEnd()}${p.repaired ? " AFTER SWAPPING ONE BIT" : ""}${p.end}`,
    );
    expect(hear(lines.join(""), at)).toEqual(parts.filter((p) => !p.repaired).map((p) => `${p.fmsId}:${p.status}`));
  });
  await fc.assert(property, { seed: 112 });
});

it("detects up to three flipped bits", async () => {
  const bits = fc.uniqueArray(fc.integer({ min: 0, max: 46 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(fmsId, status, bits, (id, digit, flipped) => {
    const sound = BigInt(`0x${hexOf(`${id}${digit}1`)}`);
    const damaged = flipped.reduce((value, bit) => value ^ (1n << BigInt(bit)), sound);
    expect(hear(`FMS: ${damaged.toString(16).padStart(12, "0")} CRC correct\n`)).toEqual([]);
  });
  await fc.assert(property, { seed: 112, numRuns: 1000 });
});

it("restores any Kennung from an old build's text, in either order of the Ort", async () => {
  const property = fc.property(fmsId, status, fc.boolean(), (id, digit, swapped) => {
    const printed = fmsLine(swapped ? id.replace(/^(..)(.)(.)/, "$1$3$2") : id, digit);
    expect(hear(`${fmsLine(id, digit).slice(0, 13)}0000${printed.slice(17)}`)).toEqual([`${id}:${digit}`]);
  });
  await fc.assert(property, { seed: 112, numRuns: 1000 });
});

it("keeps only the end of an endless line", () => {
  const read = lineReader();
  for (let n = 0; n < 100; n++) expect(read(Buffer.alloc(65_536, "x"))).toEqual([]);
  expect(read(Buffer.from("end\n"))).toEqual([`${"x".repeat(1021)}end`]);
});

it("is fed by the simulator exactly as by multimon-ng", () => {
  expect(fmsLine("6D05A4B1", 4)).toBe(`${ON_SCENE}\n`);
});
