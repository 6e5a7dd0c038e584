import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { startService } from "../system/rig.ts";
import { clearDesks, launchChromium, openCham, openDesk } from "./desk.ts";

export let service;
export let browser;
export let centre;
export let desk;

/** Moves `centre` and `desk` to another centre, for the rest of the test. */
export async function sitDownAt(other) {
  centre = other;
  desk = await openDesk(browser, centre);
}

/** One service and one browser for the file, and a fresh centre for each test. `seated` opens `desk` on it. */
export function runShift({ seated = false, outside = undefined } = {}) {
  beforeAll(async () => {
    service = await startService({ outboundService: outside });
    browser = await launchChromium();
  });
  beforeEach(async () => {
    desk = undefined;
    centre = await openCham(service);
    if (seated) await sitDownAt(centre);
  });
  afterEach(async () => {
    await clearDesks(browser);
    if (desk) expect(desk.faults).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await service?.stop();
  });
}

export const events = async (type) =>
  (await centre.api.journal()).map(({ event }) => event).filter((each) => each.type === type);
