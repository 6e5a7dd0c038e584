import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchDirectory } from "../radio-room.ts";
import { job, letter } from "../test-centre.ts";
import { isRunning, numbersIn, openDevice, readyDevice } from "./lone-device.ts";

const speak = letter("a", "J", null, { fmsId: "63124011" });
const card = async (command, settings = {}) =>
  (await readyDevice({ protocol: "sound-card", command, ...settings })).device;

it("hands the player a WAV file, and keeps the channel although the player returns early", async () => {
  const path = join(scratchDirectory(), "played.wav");
  const device = await card(["tee", path], { sampleRate: 48_000 });
  const startedAtMs = performance.now();
  expect(await device.send(speak)).toBe(null);
  expect(performance.now() - startedAtMs).toBeGreaterThan(450);
  const wav = readFileSync(path);
  expect(wav.length).toBe(44 + 2 * 21_920);
  expect(wav.toString("hex", 0, 44)).toBe(
    "5249464664ab000057415645666d7420100000000100010080bb000000770100020010006461746140ab0000",
  );
});

it.each([
  [["true"], "nicht bis zum Ende gelesen"],
  [["head", "-c", "100"], "nicht bis zum Ende gelesen"],
  [["sh", "-c", "cat; echo device busy >&2; exit 1"], "endete mit Code 1 und meldet: „device busy“"],
])("fails a job that %j is given", async (command, cause) => {
  expect(await (await card(command)).send(speak)).toContain(cause);
});

it("ends a player that hangs", async () => {
  const pids = join(scratchDirectory(), "pids");
  const device = await card(["sh", "-c", 'cat; sleep 30 & echo $$ $! > "$0"; wait', pids], { graceSeconds: 0.3 });
  expect(await device.send(speak)).toContain("hängt");
  await expect.poll(() => numbersIn(pids).filter(isRunning)).toEqual([]);
});

it("ends the player on closing, and leaves the job in doubt", async () => {
  const pids = join(scratchDirectory(), "pids");
  const device = await card(["sh", "-c", 'echo $$ > "$0"; exec sleep 30', pids]);
  const doubt = expect(device.send(job("a", "21345"))).rejects.toThrow("abgebrochen");
  await expect.poll(() => numbersIn(pids).map(isRunning)).toEqual([true]);
  await device.close();
  await doubt;
  expect(numbersIn(pids).map(isRunning)).toEqual([false]);
});

it("has a fault until the player is installed", async () => {
  const path = join(scratchDirectory(), "player");
  const { device } = await openDevice({ protocol: "sound-card", command: [path] });
  expect(device.fault).toContain("wurde nicht gefunden");
  expect(await device.send(speak)).toContain("wurde nicht gefunden. Es wurde nichts ausgesendet.");
  writeFileSync(path, "#!/bin/sh\ncat\n", { mode: 0o700 });
  await expect.poll(() => device.fault).toBe(null);
});

it("serves only safe letters, to vehicles with a Kennung, unless told otherwise", async () => {
  const lettersOf = (device) => [..."ACEFHJLPUcdhou"].filter((each) => device.serves({ ...speak, letter: each }));
  const usual = await card(["cat"]);
  expect([usual.state.abilities, lettersOf(usual).join("")]).toEqual([["five-tone", "letters"], "ACEFHJL"]);
  expect(usual.serves(letter("a", "J", "7047441"))).toBe(false);
  const own = await card(["cat"], { letters: { J: "6", h: "C" }, loops: [] });
  expect([own.state.abilities, lettersOf(own).join("")]).toEqual([["letters"], "Jh"]);
  expect(own.serves(job("a", "21345"))).toBe(false);
});
