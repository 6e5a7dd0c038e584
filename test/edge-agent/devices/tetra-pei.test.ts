import * as fc from "fast-check";
import { expect, it } from "vitest";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";
import { answerReader } from "../../../edge-agent/devices/tetra-pei/answers.ts";
import { LETTER_VALUES } from "../../../edge-agent/devices/tetra-pei/status-values.ts";
import { tetraRadio } from "../../../edge-agent/simulator/tetra-radio.ts";
import { Letter } from "../../../schema/basics.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";

const { receiver } = driverFor({ protocol: "tetra-pei", port: "/dev/ttyS0" });
const heard = (text, at = [], ignored = () => {}) =>
  readInPieces(receiver.listen(ignored), text, at).map(({ issi, status }) => `${issi}:${status}`);
const issi = fc.integer({ min: 1, max: 16_777_215 }).map(String);

it.each([
  ["13,1234567,0,2345678,0,16", "8004", "1234567:2"],
  ["13,1234567,0,2345678,0,16,1", "800b", "1234567:9"],
  ["13,262100101234567,1,262100102345678,1,16", "8002", "1234567:0"],
])("reads %s %s", (header, value, status) => {
  expect(heard(`\r\n+CTSDSR: ${header}\r\n${value}\r\n`)).toEqual([status]);
});

it("reads the Notruf button as a signal of its own", () => {
  const text = "\r\n+CTSDSR: 13,1234567,0,2345678,0,16\r\n0000\r\n";
  expect(
    readInPieces(
      receiver.listen(() => {}),
      text,
      [],
    ),
  ).toEqual([{ kind: "emergency-button", issi: "1234567" }]);
});

it.each([
  ["13,1234567,0,2345678,0,16", "800C", "Statuswert 800C"],
  ["13,1234567,0,2345678,0,16", "80", "gestört"],
  ["13,2345678,0,16", "8005", "keinen Absender"],
  ["12,1234567,0,2345678,0,16", "8005", "kein Status"],
])("says why it does not use %s %s", (header, value, words) => {
  const reasons = [];
  expect(heard(`\r\n+CTSDSR: ${header}\r\n${value}\r\n`, [], (reason) => reasons.push(reason))).toEqual([]);
  expect(reasons).toEqual([expect.stringContaining(words)]);
});

it("finds every status and answer amid noise, split anywhere, and nothing else", async () => {
  const part = fc.record({ noise, issi, status: fc.nat(9), code: fc.option(fc.nat(99)) });
  const wire = ({ noise, issi, status, code }) =>
    `${noise}\r\n+CTSDSR: 13,${issi},0,1,0,16\r\n${(0x8002 + status).toString(16)}\r\n` +
    `${noise}\r\n${code === null ? "OK" : `+CME ERROR: ${code}`}\r\n`;
  const property = fc.property(fc.array(part), cuts, (parts, at) => {
    const text = parts.map(wire).join("");
    expect(heard(text, at)).toEqual(parts.map(({ issi, status }) => `${issi}:${status}`));
    expect(readInPieces(answerReader(), text, at)).toEqual(
      parts.map(({ code }) => (code === null ? { kind: "ok" } : { kind: "error", code })),
    );
  });
  await fc.assert(property, { seed: 112 });
});

it("has the simulator's radio send every letter amid noise, split anywhere", async () => {
  const part = fc.record({ noise, issi, letter: fc.constantFrom(...Letter.options) });
  const wire = ({ noise, issi, letter }) =>
    `${noise}\rAT+CTSDS=13,0\rAT+CMGS=${issi},16\r\n${LETTER_VALUES[letter]}\x1a`;
  const property = fc.property(fc.array(part), cuts, (parts, at) => {
    const sent = [];
    readInPieces(
      tetraRadio((issi, letter) => sent.push([issi, letter])),
      parts.map(wire).join(""),
      at,
    );
    expect(sent).toEqual(parts.map(({ issi, letter }) => [issi, letter]));
  });
  await fc.assert(property, { seed: 112 });
});
