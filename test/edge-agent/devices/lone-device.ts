import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { Device } from "../../../edge-agent/devices/device.ts";
import { DeviceConfig } from "../../../edge-agent/devices/protocols.ts";

/** One device without an agent around it. `faults` holds its fault after each change. */
export async function openDevice(settings) {
  const config = DeviceConfig.parse(settings);
  const heard = [];
  const faults = [];
  const events = { heard: (signals) => heard.push(...signals), changed: () => faults.push(device.fault) };
  const device = new Device(config, [config], events, () => {});
  onTestFinished(() => device.close());
  await device.open();
  return { device, heard, faults };
}

export async function readyDevice(settings) {
  const opened = await openDevice(settings);
  await expect.poll(() => opened.device.fault).toBe(null);
  return opened;
}

/** A process that has ended but has not been collected holds nothing. */
export function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

export function numbersIn(path) {
  return readFileSync(path, "utf8").trim().split(/\s+/).map(Number);
}
