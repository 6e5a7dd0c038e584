import * as fc from "fast-check";
import { expect, it } from "vitest";
import { signalReader } from "../../../edge-agent/devices/tetra-pei/incoming.ts";
import { LETTER_VALUES } from "../../../edge-agent/devices/tetra-pei/status-values.ts";
import { TetraRadio } from "../../../edge-agent/simulator/tetra-radio.ts";
import { Letter } from "../../../schema/basics.ts";
import { cuts, noise, readInPieces } from "../devices/pieces.ts";
import { error, OK, sds } from "../devices/tetra-pei-bench.ts";

const TEXT = "AT+CTSDS=12,0,0,0,1\rAT+CMGS=7,72\r\n82042A01DC62756E67\x1a";

function switchOn() {
  const shown = [];
  const show = (issi, what) => shown.push([issi, what]);
  const radio = new TetraRadio({ letter: show, text: show });
  return { radio, shown, ask: (commands, at) => readInPieces((bytes) => radio.hear(bytes), commands, at).join("") };
}

it("sends every letter and text amid noise, split anywhere", async () => {
  const issi = fc.integer({ min: 1, max: 16_777_215 }).map(String);
  const part = fc.record({ noise, issi, letter: fc.constantFrom(...Letter.options) });
  const wire = ({ noise, issi, letter }) =>
    `${noise}\rAT+CTSDS=13,0\rAT+CMGS=${issi},16\r\n${LETTER_VALUES[letter]}\x1a${TEXT}`;
  const property = fc.property(fc.array(part), cuts, (parts, at) => {
    const { ask, shown } = switchOn();
    ask(parts.map(wire).join(""), at);
    expect(shown).toEqual(
      parts.flatMap(({ issi, letter }) => [
        [issi, letter],
        ["7", "Übung"],
      ]),
    );
  });
  await fc.assert(property, { seed: 112 });
});

it("echoes until it is told not to, and hands over only what is routed", () => {
  const { radio, ask } = switchOn();
  expect(ask("ATE0\rAT\r")).toBe(`ATE0\r${OK}${OK}`);
  expect(ask(TEXT)).not.toContain("+CTSDSR");
  expect(radio.position("7", { lat: 49, lon: 12 })).toBeNull();
  expect(ask(`AT+CTSP=2,3,130\r${TEXT}`)).toContain(sds("7", "8210002A"));
});

it("refuses a text sent as a status, and a letter sent as a text", () => {
  const { ask, shown } = switchOn();
  ask("ATE0\r");
  expect(ask("AT+CTSDS=13,0\rAT+CMGS=7,72\r\n82042A01DC62756E67\x1a")).toBe(OK + error(35));
  expect(ask("AT+CTSDS=12,0,0,0,1\rAT+CMGS=7,16\r\n80F7\x1a")).toBe(OK + error(35));
  expect(shown).toEqual([]);
});

it("reports any position so that the agent reads it to about a metre", async () => {
  const { radio, ask } = switchOn();
  ask("AT+CTSP=1,3,10\r");
  const degrees = (most) => fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((millionths) => millionths / 1e6);
  const place = fc.record({ lat: degrees(89), lon: degrees(179) }).filter(({ lat }) => Math.abs(lat) > 0.001);
  const property = fc.property(place, ({ lat, lon }) => {
    expect(
      readInPieces(
        signalReader(20, () => {}),
        radio.position("7", { lat, lon }),
      ),
    ).toEqual([
      {
        kind: "position",
        issi: "7",
        position: { lat: expect.closeTo(lat, 4), lon: expect.closeTo(lon, 4) },
        ageSeconds: 5,
      },
    ]);
  });
  await fc.assert(property, { seed: 112 });
});
