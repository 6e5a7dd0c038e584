import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect, it } from "vitest";
import { audioOf } from "../../../edge-agent/devices/sound-card/audio.ts";
import { SoundCardSettings } from "../../../edge-agent/devices/sound-card/settings.ts";
import { fiveToneCall, fmsTelegram } from "../../../edge-agent/devices/sound-card/tones.ts";
import { radioRoom, scratchDirectory } from "../radio-room.ts";
import { job, letter } from "../test-centre.ts";
import { openDevice } from "./lone-device.ts";

const DECODER = ["multimon-ng", "-q", "-c", "-a", "FMSFSK", "-a", "ZVEI1", "-t", "raw"];

const settingsWith = (more) =>
  SoundCardSettings.parse({ protocol: "sound-card", command: ["cat"], format: "raw", ...more });
const telegramAudio = (digits) => audioOf(fmsTelegram(digits), settingsWith({}));

function callAudio(loop, programme, more = {}) {
  const settings = settingsWith(more);
  return audioOf(fiveToneCall(job("a", loop, { programme }), settings), settings);
}

function fileOf(audio) {
  const path = join(scratchDirectory(), "audio.raw");
  writeFileSync(path, audio);
  return path;
}

function decode(audio, demodulator) {
  const options = ["-q", "-c", "-a", demodulator, "-j", "-t", "raw", fileOf(audio)];
  return execFileSync("multimon-ng", options, { encoding: "utf8" }).trimEnd().split("\n");
}

/** The peaks of the spectrum of 0.2 s, in steps of 5 Hz, with their amplitudes. */
function spectrum(audio, sampleRate, fromSeconds) {
  const count = sampleRate / 5;
  const samples = Array.from({ length: count }, (_, n) => audio.readInt16LE(2 * (fromSeconds * sampleRate + n)));
  const peaks = {};
  for (let hertz = 300; hertz <= 3400; hertz += 5) {
    const factor = 2 * Math.cos((2 * Math.PI * hertz) / sampleRate);
    let [last, before] = [0, 0];
    for (const sample of samples) [last, before] = [sample + factor * last - before, last];
    const amplitude = (2 * Math.sqrt(last ** 2 + before ** 2 - factor * last * before)) / count / 32_767;
    if (amplitude > 0.01) peaks[hertz] = Number(amplitude.toFixed(2));
  }
  return peaks;
}

it.each([
  ["21345", "21345"],
  ["67890", "67890"],
  ["26634", "26E34"],
  ["21114", "21E14"],
  ["22222", "2E2E2"],
  ["00100", "0E10E"],
])("sounds %s twice and then wakes the pagers, in 7.57 s", (loop, tones) => {
  const audio = callAudio(loop, "pager");
  expect(decode(audio, "ZVEI1")).toEqual([...Array(2).fill(`ZVEI1: ${tones}`), ...Array(12).fill("ZVEI1: E")]);
  expect(audio.length / 2 / 22_050).toBeCloseTo(7.57, 3);
});

it.each([
  [{}, { 675: 0.25, 1240: 0.25 }],
  [
    { siren: "probe", level: 1 },
    { 675: 0.5, 1860: 0.5 },
  ],
  [
    { siren: "warnung", sampleRate: 8000 },
    { 675: 0.25, 825: 0.25 },
  ],
  [{ siren: "zivilschutz-warnung" }, { 675: 0.25, 2280: 0.25 }],
  [
    { sirenByLoop: { 26634: "entwarnung" }, sampleRate: 48_000 },
    { 675: 0.25, 1010: 0.25 },
  ],
  [
    { siren: [700, 1500], sirenByLoop: { 21345: "probe" } },
    { 700: 0.25, 1500: 0.25 },
  ],
])("sounds the sirens' double tone for %j", (more, peaks) => {
  const audio = callAudio("26634", "siren", more);
  for (const second of [3, 7]) expect(spectrum(audio, more.sampleRate ?? 22_050, second)).toEqual(peaks);
});

it("puts the loop before the double tone", () => {
  const lines = decode(callAudio("26634", "siren"), "ZVEI1").filter((line) => line !== "ZVEI1: F");
  expect(lines).toEqual(["ZVEI1: 26E34", "ZVEI1: 26E34"]);
});

it.each([
  ["6312401131", "241311042136"],
  ["63124011F3", "1a3f11042136"],
  ["6312401145", "505411042136"],
  ["6312401159", "0d9511042136"],
  ["6312401163", "0d3611042136"],
  ["6D05A4B10C", "69c01b4a50d6"],
  ["9325174121", "3b1214715239"],
])("sounds the telegram %s", (digits, hex) => {
  expect(decode(telegramAudio(digits), "FMSFSK")).toEqual([`FMS: ${hex} CRC correct`]);
});

it("is understood for any Kennung and loop, by one multimon-ng with both decoders", async () => {
  const drawn = fc.record({ fmsId: fc.stringMatching(/^[1-9][0-9A-D]{7}$/), loop: fc.stringMatching(/^\d{5}$/) });
  const property = fc.asyncProperty(drawn, async ({ fmsId, loop }) => {
    const audio = Buffer.concat([telegramAudio(`${fmsId}41`), callAudio(loop, "pager", { toneSeconds: 0.5 })]);
    const command = [...DECODER, "--label", "K1", "--timestamp", fileOf(audio)];
    const { device, heard } = await openDevice({ protocol: "multimon", command });
    await expect.poll(() => heard.length).toBeGreaterThan(2);
    await device.close();
    const call = { kind: "call-heard", loop };
    expect(heard.slice(0, 3)).toEqual([{ kind: "fms-status", fmsId, status: 4 }, call, call]);
  });
  await fc.assert(property, { seed: 112, numRuns: 15 });
});

it("carries a status from audio through multimon-ng to the centre, and a letter and a call back on air", async () => {
  const { centre, config, startLinked } = await radioRoom();
  const [air, decoded] = ["air", "decoded"].map((name) => join(scratchDirectory(), name));
  execFileSync("mkfifo", [air]);
  const player = ["sh", "-c", 'multimon-ng -q -c -a FMSFSK -a ZVEI1 -j -t raw - >> "$0"', decoded];
  config.devices = [
    { protocol: "multimon", command: [...DECODER, air] },
    { protocol: "sound-card", command: player, format: "raw", toneSeconds: 0 },
  ];
  await startLinked();
  await expect.poll(centre.connected).toEqual([true, true]);

  await using antenna = await open(air, "w");
  await antenna.writeFile(Buffer.concat(["6312401131", "6312401131", "6D05A4B10C"].map(telegramAudio)));
  await expect.poll(centre.statuses).toEqual(["63124011:3", "6D05A4B1:0"]);

  centre.list([job("a", "26634"), letter("b", "J", null, { fmsId: "63124011" })]);
  await expect.poll(() => centre.results().map(({ kind }) => kind)).toEqual(["job-sent", "job-sent"]);
  const onAir = readFileSync(decoded, "utf8");
  expect(onAir.match(/ZVEI1: 26E34\n/g)).toHaveLength(2);
  expect(onAir).toContain("FMS: 0d3611042136 CRC correct\n");
});
