import { afterAll, beforeAll, expect, it } from "vitest";
import { startRadio, startService } from "../system/rig.ts";
import { launchChromium, openDesk } from "./desk.ts";
import { lookAt } from "./look.ts";

let service;
let centre;
let radio;
let browser;

beforeAll(async () => {
  service = await startService();
  centre = await service.addCentre("cham");
  radio = await startRadio(centre, { speed: 10 });
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await radio?.stop();
  await service?.stop();
});

it("does the whole job by keyboard, while a second browser follows", { timeout: 120_000 }, async () => {
  const [desk, other] = [await openDesk(browser, centre), await openDesk(browser, centre)];
  await desk.sees(".lamp", "Alarmgeber bereit");
  await desk.takeCall("zimmer", "Chameregg");
  const proposed = await desk.proposedUnits();
  expect(proposed[0]).toBe("Chameregg 44/1");
  expect(await desk.text("#proposal")).toMatch(/B 3\s+Brand Zimmer.*Pressluftatmer\s+12 \/ 12.*Örtlich zuständig/s);

  // The crew is on scene for some seconds only, which a busy machine may miss by looking.
  const digits = await other.page.evaluateHandle(() => {
    const shown = new Set();
    new MutationObserver(() => {
      for (const digit of document.querySelectorAll('.tile[title^="Chameregg 44/1"] [data-status]'))
        shown.add(digit.getAttribute("data-status"));
    }).observe(document.querySelector("#board"), { subtree: true, childList: true, attributes: true });
    return shown;
  });
  await desk.press("F9");
  await desk.focusIsOn("#incident-note");
  await desk.sees("#proposal .notice", /Alarm für Einsatz .* erteilt/);
  await other.sees(".announcement", "Florian Chameregg 44/1");
  expect(await other.page.locator(".forces .unit-name").allTextContents()).toEqual(proposed);
  await other.page.waitForFunction((shown) => shown.has("4"), digits);

  await desk.type("Feuer aus");
  await desk.press("Enter");
  await other.sees(".lines li", "Feuer aus");

  await desk.sees(".request", "Sprechwunsch von Chameregg 44/1");
  await lookAt(desk, ".request:first-child");
  await desk.press("F5");
  await other.page.locator(".request", { hasText: "Sprechwunsch von Chameregg 44/1" }).waitFor({ state: "detached" });

  await other.sees(".incident-row", "Eingerückt");
  await other.page.locator("summary", { hasText: "alle gesendet und bestätigt" }).press("Enter");
  expect(await other.all('[aria-label="Schleifen"] dt')).toEqual(["bestätigt"]);
  const statuses = (await other.all(".line-text")).flatMap(
    (line) => line.match(/^Chameregg 44\/1: Status (\d)/)?.[1] ?? [],
  );
  expect(statuses.reverse()).toEqual(["5", "3", "4", "1", "2"]);

  await desk.press("F6", "Enter");
  await desk.focusIsOn("#incident-note");
  await desk.press("Tab", "Tab", "Tab", "Tab", "Enter");
  await desk.focusIsOn("#close-report");
  await desk.press("Enter");
  await other.sees("#incidents", "Kein offener Einsatz");

  await service.restart();
  await other.page.reload();
  await other.sees("#incident", "Abgeschlossen");
  await other.sees(".lines li", "Feuer aus");
  expect([...desk.faults, ...other.faults]).toEqual([]);
});

it("shows that the radio is gone, and that an alarm has not gone out", async () => {
  const desk = await openDesk(browser, centre);
  await desk.sees(".lamp", "Alarmgeber bereit");
  await radio.encoder.stop();
  await desk.sees(".outage", "Alarmgeber gestört");
  await radio.agent.stop();
  await desk.sees(".outage", "Funkanbindung getrennt");
  await desk.takeCall("thl1", "Hof");
  await desk.press("F9");
  await desk.sees(".incident-row", "Alarm gestört");
  await desk.sees("#proposal [role=alert]", "nicht vollständig ausgesendet");
  expect(await desk.text('[aria-label="Schleifen"]')).toMatch(/0 von \d+ gesendet/);
});
