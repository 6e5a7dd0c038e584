import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { scratchDirectory, startSocat } from "../radio-room.ts";
import { PROBE_BLOCK, page, transmitterOn } from "./espa-transmitter.ts";
import { openDevice, readyDevice } from "./lone-device.ts";

async function plug(port) {
  const { socat, stop } = await startSocat([port], "stdio");
  socat.stdin.on("error", () => socat.stdin.destroy());
  onTestFinished(stop);
  return { transmitter: transmitterOn(socat.stdout, socat.stdin), stop };
}

it("pages over a pseudo-terminal with the defaults, also when it is opened or plugged in again", async () => {
  const port = join(scratchDirectory(), "tty");
  const first = await plug(port);
  await (await readyDevice({ protocol: "espa", port })).device.close();
  const { device } = await readyDevice({ protocol: "espa", port });
  // Of 7E2 a pseudo-terminal keeps only the stop bits.
  expect(execFileSync("stty", ["-aF", port], { encoding: "utf8" })).toMatch(/speed 9600 .*\scstopb/s);
  expect(await device.send(page("a"))).toBe(null);
  expect(first.transmitter.blocks).toEqual([PROBE_BLOCK]);

  await first.stop();
  await expect.poll(() => device.fault).toMatch(/^Die Schnittstelle/);
  const second = await plug(port);
  await expect.poll(() => device.fault).toBe(null);
  expect(await device.send(page("b"))).toBe(null);
  expect(second.transmitter.blocks).toEqual([PROBE_BLOCK]);
});

it("says that another program holds the port", async () => {
  const port = join(scratchDirectory(), "tty");
  await plug(port);
  await readyDevice({ protocol: "espa", port });
  const { device } = await openDevice({ protocol: "espa", port });
  expect(device.fault).toBe("Ein anderes Programm belegt die Schnittstelle.");
});
