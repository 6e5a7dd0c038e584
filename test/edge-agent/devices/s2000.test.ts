import * as fc from "fast-check";
import { expect, it } from "vitest";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";
import { callReader } from "../../../edge-agent/simulator/air.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";

const frameOf = (job, settings = {}) =>
  driverFor({ protocol: "s2000", port: "/dev/ttyS0", ...settings })
    .encoder.frame(job)
    .toString("latin1");

it("writes the plain digits and the programme's character", () => {
  expect(frameOf({ loop: "00100", programme: "pager" })).toBe("\r\x021001000\x03\n");
  expect(frameOf({ loop: "26634", programme: "siren" }, { programmes: { siren: "F" } })).toBe("\r\x02126634F\x03\n");
});

it.each([
  ["26634", "26R34"],
  ["21114", "21R14"],
  ["22222", "2R2R2"],
  ["00100", "0R10R"],
])("writes %s as %s where repeats are spelt out", (loop, tones) => {
  expect(frameOf({ loop, programme: "pager" }, { repeatCharacter: "R" })).toBe(`\r\x021${tones}0\x03\n`);
});

it("is understood by the simulator amid noise, split anywhere", async () => {
  const call = fc.record({
    noise,
    loop: fc.stringMatching(/^[0129]{5}$/),
    programme: fc.constantFrom("pager", "siren"),
    repeatCharacter: fc.constantFrom(undefined, "R", "E"),
  });
  const property = fc.property(fc.array(call), cuts, (calls, at) => {
    const text = calls.map((c) => c.noise + frameOf(c, { repeatCharacter: c.repeatCharacter })).join("");
    expect(readInPieces(callReader(), text, at)).toEqual(calls.map(({ loop }) => loop));
  });
  await fc.assert(property, { seed: 112 });
});

it.each(["121001", "12100100", "R210010", "12RR010"])("is not mistaken for %s by the simulator", (body) => {
  expect(readInPieces(callReader(), `\r\x02${body}\x03\n`)).toEqual([]);
});
