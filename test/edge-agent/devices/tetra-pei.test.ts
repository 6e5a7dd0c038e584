import * as fc from "fast-check";
import { expect, it } from "vitest";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";
import { answerReader } from "../../../edge-agent/devices/tetra-pei/answers.ts";
import { RadioSignal } from "../../../schema/agent-protocol.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";
import { sds, status } from "./tetra-pei-bench.ts";

const { receiver } = driverFor({ protocol: "tetra-pei", port: "/dev/ttyS0" });
const heard = (text, at = [], ignored = () => {}) =>
  readInPieces(receiver.listen(ignored), text, at).map(({ issi, status }) => `${issi}:${status}`);
const issi = fc.integer({ min: 1, max: 16_777_215 }).map(String);

it.each([
  ["13,1234567,0,2345678,0,16", "8004", "1234567:2"],
  ["13,1234567,0,2345678,0,16,1", "800b", "1234567:9"],
  ["13,262100101234567,1,262100102345678,1,16", "8002", "1234567:0"],
])("reads %s %s", (header, value, expected) => {
  expect(heard(`\r\n+CTSDSR: ${header}\r\n${value}\r\n`)).toEqual([expected]);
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
  ["12,1234567,0,2345678,0,72", "82042A01DC62756E67", "kein Status"],
  ["9,1234567,0,2345678,0,16", "8005", "SDS-Typen 1 bis 3"],
  ["12,1234567,0,2345678,0,84", "0A0083B41A23B2595888", "gestört"],
  ["12,1234567,0,2345678,0,80", "0A0083B41A23B2595888", "unvollständig"],
  ["12,2345678,0,84", "0A0083B41A23B25958881", "keinen Absender"],
  ["12,1234567,0,2345678,0,84", "0A4083B41A23B25958881", "Lange Positionsmeldungen"],
  ["12,1234567,0,2345678,0,84", "0A3083B41A23B25958881", "Alter einer Position ist unbekannt"],
  ["12,1234567,0,2345678,0,84", "0A0083B41A23B25B58881", "nicht auf 200 m genau"],
  ["12,1234567,0,2345678,0,84", "0A0083B41A23B25F58881", "nicht auf 200 m genau"],
  ["12,1234567,0,2345678,0,84", "0A0000000000000158881", "0/0"],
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

const MUNICH = "0A0083B41A23B25958881";
const signals = (text, at = [], settings = {}) => {
  const { receiver } = driverFor({ protocol: "tetra-pei", port: "/dev/ttyS0", ...settings });
  return readInPieces(
    receiver.listen(() => {}),
    text,
    at,
  );
};
const fix = (lat, lon, ageSeconds = 5) => ({
  kind: "position",
  issi: "1234567",
  position: { lat: expect.closeTo(lat, 4), lon: expect.closeTo(lon, 4) },
  ageSeconds,
});

it.each([
  ["1234567,0,1,0,84", MUNICH, fix(48.1374, 11.5755)],
  ["1234567,0,1,0,84,1", `${MUNICH}0`.toLowerCase(), fix(48.1374, 11.5755)],
  ["262100101234567,1,262100102345678,1,84", MUNICH, fix(48.1374, 11.5755)],
  ["1234567,0,1,0,84", "0A1083B41A23B25958881", fix(48.1374, 11.5755, 300)],
  ["1234567,0,1,0,84", "0A2083B41A23B25A58881", fix(48.1374, 11.5755, 1800)],
  ["1234567,0,1,0,84", "0A0C00000600000158881", fix(-45, -90)],
])("reads the position %s %s", (header, hex, expected) => {
  expect(signals(`\r\n+CTSDSR: 12,${header}\r\n${hex}\r\n`)).toEqual([expected]);
});

it("takes the accuracy that is set", () => {
  expect(signals(sds("1234567", MUNICH), [], { maxErrorMetres: 19 })).toEqual([]);
  expect(signals(sds("1234567", "0A0083B41A23B25B58881"), [], { maxErrorMetres: 2000 })).toEqual([
    fix(48.1374, 11.5755),
  ]);
});

it("takes no delivery report for a status, and does not complain of one", () => {
  const reasons = [];
  expect(heard(status("1", "7E05") + sds("1", "82100005"), [], (reason) => reasons.push(reason))).toEqual([]);
  expect(reasons).toEqual([]);
});

it("keeps a header through one command's answer, and no longer", () => {
  const split = (between) => `\r\n+CTSDSR: 13,7,0,1,0,16\r\n${between}8005\r\n`;
  expect(heard(split("\r\n+CMGS: 0\r\n\r\nOK\r\n"))).toEqual(["7:3"]);
  expect(heard(split("\r\nOK\r\n".repeat(4)))).toEqual([]);
});

it("reads on after a line of 64 MB", () => {
  const [read, readAnswers] = [receiver.listen(() => {}), answerReader()];
  const endless = Buffer.alloc(65_536, "8");
  read(Buffer.from("+CTSDSR: 12,1,0,1,0,84\r\n"));
  for (let count = 0; count < 1024; count++) expect([...read(endless), ...readAnswers(endless)]).toEqual([]);
  const rest = Buffer.from(`${status("7", "8005")}\r\nOK\r\n`);
  expect([...read(rest), ...readAnswers(rest)]).toEqual([
    { kind: "tetra-status", issi: "7", status: 3 },
    { kind: "ok" },
  ]);
});

it("gives only valid signals for any data under any header, however it is split", async () => {
  const hex = fc.tuple(fc.constantFrom("", "0A", "0A0", "821", "7E", "800"), fc.stringMatching(/^[0-9A-F]{0,30}$/));
  const message = fc
    .tuple(fc.integer({ min: 11, max: 13 }), issi, hex, fc.option(fc.nat(130), { freq: 2 }))
    .map(([service, from, [start, rest], bits]) => {
      return `\r\n+CTSDSR: ${service},${from},0,1,0,${bits ?? (start + rest).length * 4}\r\n${start}${rest}\r\n`;
    });
  const position = fc.stringMatching(/^0A[0-3][0-9A-F]{18}$/).map((data) => sds("1", data));
  let found = 0;
  const property = fc.property(fc.array(fc.oneof(message, position, noise)), cuts, (parts, at) => {
    const whole = signals(parts.join(""));
    expect(signals(parts.join(""), at)).toEqual(whole);
    for (const signal of whole) expect(RadioSignal.parse(signal)).toEqual(signal);
    found += whole.length;
  });
  await fc.assert(property, { seed: 112, numRuns: 300 });
  expect(found).toBeGreaterThan(50);
});
