import { afterAll, beforeAll, expect, it } from "vitest";
import { startService } from "../system/rig.ts";
import { newCentre } from "../workers/channels/brigades.ts";
import { json, standIn } from "../workers/channels/stand-in.ts";
import { launchChromium, openDesk } from "./desk.ts";
import { lookAt } from "./look.ts";

const { outside, addChannel } = standIn();
let service;
let browser;
beforeAll(async () => {
  [service, browser] = await Promise.all([startService({ outboundService: outside }), launchChromium()]);
});
afterAll(() => Promise.all([browser.close(), service.stop()]));

it("shows the dispatcher each channel's delivery, and sends a failed one again", async () => {
  const centre = await newCentre(service);
  await addChannel(centre.admin, "sms");
  await addChannel(centre.admin, "alamos", (_, count) => (count === 1 ? json({}, 406) : undefined));
  await centre.dispatch();
  const desk = await openDesk(browser, centre);
  await desk.page.locator("#incidents").getByText("Musterhof").first().click();
  await desk.sees('[aria-label="Alarmfax"]', "1 von 2 zugestellt");
  await expect
    .poll(() => desk.all('[aria-label="Alarmfax"] :is(dt, dd)'))
    .toEqual([
      "nicht zugestellt",
      "A Alamos: Der Alarmeingang in FE2 ist abgeschaltet (406).",
      "zugestellt",
      "A SMS",
      "PDF",
      expect.stringContaining("A"),
    ]);
  await lookAt(desk, "#tasks");
  await desk.page.getByRole("button", { name: "Erneut senden" }).click();
  await desk.sees('[aria-label="Alarmfax"]', "2 von 2 zugestellt");
  expect(desk.faults).toEqual([]);
});
