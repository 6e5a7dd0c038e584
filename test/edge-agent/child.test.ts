import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { childOpener } from "../../edge-agent/ports/child.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { isRunning, numbersIn, openDevice, readyDevice } from "./devices/lone-device.ts";
import { scratchDirectory } from "./radio-room.ts";
import { job } from "./test-centre.ts";

/** It and its child ignore SIGTERM, read nothing and write nothing, so no closed pipe ends them. */
const stubborn = (pids) => ["sh", "-c", 'trap "" TERM; sleep 30 & echo $$ $! > "$0"; wait', pids];

it("writes to a command's input and reads its output", async () => {
  const command = ["sed", "-u", "s/\\x021/\\x02R/"];
  const { device, heard } = await readyDevice({ protocol: "s2000", command });
  expect(await device.send(job("a", "26634"))).toBe(null);
  await expect.poll(() => heard).toEqual([{ kind: "call-heard", loop: "26634" }]);
});

it("hands arguments over as they are", async () => {
  const { heard } = await openDevice({ protocol: "multimon", command: ["echo", "$(false); ' > ZVEI1: 21345"] });
  expect(heard).toEqual([{ kind: "call-heard", loop: "21345" }]);
});

it("never counts a command that dies at once as connected, yet hears it and names its last words", async () => {
  const script = 'printf %s "$0"; head -c 300000 /dev/zero >&2; printf "\\nno\\033 sound card\\n" >&2; exit 4';
  const command = ["sh", "-c", script, fmsLine("63124011", 3)];
  const { heard, faults } = await openDevice({ protocol: "multimon", command });
  await expect.poll(() => heard.length).toBeGreaterThan(1);
  expect(heard[0]).toEqual({ kind: "fms-status", fmsId: "63124011", status: 3 });
  expect(faults).toEqual(["Das Programm „sh“ endete mit Code 4 und meldet: „no sound card“."]);
});

it("waits longer after each short life", () => {
  const opener = childOpener(["false"]);
  expect(Array.from({ length: 5 }, () => opener.nextPauseMs())).toEqual([500, 1000, 2000, 4000, 4000]);
});

it("names a program that is missing, and then one that may not be run", async () => {
  const path = join(scratchDirectory(), "decoder");
  const { device } = await openDevice({ protocol: "multimon", command: [path] });
  expect(device.fault).toMatch(/decoder“ wurde nicht gefunden/);
  writeFileSync(path, "");
  await expect.poll(() => device.fault).toMatch(/darf nicht ausgeführt werden/);
});

it("leaves no child behind, neither at a restart nor on closing", async () => {
  const pids = join(scratchDirectory(), "pids");
  const { device, faults } = await readyDevice({ protocol: "multimon", command: stubborn(pids) });
  const first = numbersIn(pids);
  process.kill(first[0], "SIGKILL");
  await expect.poll(() => faults).toEqual([null, "Das Programm „sh“ wurde mit SIGKILL abgebrochen.", null]);
  const all = [...first, ...numbersIn(pids)];
  expect(all.map(isRunning)).toEqual([false, false, true, true]);
  await device.close();
  await expect.poll(() => all.filter(isRunning)).toEqual([]);
});

it("leaves no child behind when the agent is killed", async () => {
  const pids = join(scratchDirectory(), "pids");
  const source = new URL("../../edge-agent/ports/program.ts", import.meta.url);
  const script = `await (await import("${source}")).startProgram(${JSON.stringify(stubborn(pids))}, "pipe", "pipe");
    console.log("started");`;
  const agent = spawn(process.execPath, ["--input-type=module", "-e", script]);
  onTestFinished(() => agent.kill("SIGKILL"));
  await expect.poll(() => agent.stdout.read()).not.toBe(null);
  await expect.poll(() => numbersIn(pids).map(isRunning)).toEqual([true, true]);
  agent.kill("SIGKILL");
  await expect.poll(() => numbersIn(pids).filter(isRunning)).toEqual([]);
});
