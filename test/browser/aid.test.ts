import { afterAll, beforeAll, expect, it } from "vitest";
import { startService } from "../system/rig.ts";
import { launchChromium, openDesk } from "./desk.ts";
import { lookAt } from "./look.ts";

let service;
let browser;

beforeAll(async () => {
  service = await startService();
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await service?.stop();
});

async function more(desk, name) {
  await desk.page.getByRole("button", { name: "Mehr", exact: true }).press("Enter");
  await desk.page.getByRole("menuitem", { name }).press("Enter");
  await desk.focusIsOn("dialog *");
}

async function takeStep(desk, kind, name, hasText?) {
  const task = `.task[data-kind="${kind}"]`;
  await lookAt(desk, task);
  await desk.page.locator(task, { hasText }).getByRole("button", { name }).click();
}

async function send(desk) {
  await desk.press("Enter");
  await desk.page.locator("dialog").waitFor({ state: "detached" });
}

it("borrows a neighbour's unit, gives it back, and hands an incident over", { timeout: 120_000 }, async () => {
  const [cham, nachbar] = [await service.addCentre("cham"), await service.addCentre("nachbar")];
  const [asker, owner] = [await openDesk(browser, cham), await openDesk(browser, nachbar)];

  await asker.takeCall("zimmer", "Mainsbauern");
  await asker.sees(".unit-row", /Erlenstadt 30\/1.*nur Anfrage an Erlengrund/);
  expect(await asker.text(".alarm-button")).toMatch(/\d+ alarmieren, \d+ anfragen/);
  await asker.page.getByRole("button", { name: "Erlenstadt 30/1 ersetzen" }).click();
  await asker.sees('[aria-label="Zu alarmieren"]', "Roding 30/1");
  await asker.page.locator("#proposal-add").fill("erlenstadt 30/1");
  await asker.page.locator("#proposal-add").press("Enter");
  await asker.sees(".unit-row", /Erlenstadt 30\/1.*nur Anfrage/);
  await asker.press("F9");
  await asker.sees(".asks li", /Erlenstadt 30\/1.*zugesagt/);

  await owner.page.locator(".incident-row", { hasText: "Mainsbauern" }).click();
  await owner.sees("#incident .notice", /Nachbarhilfe für Cham \(dort Einsatz \d+-00001\)/);
  await owner.sees(".call-facts", "Kanal 462");
  expect(await owner.text(".incident-actions")).not.toContain("Ändern");

  await asker.page.locator(".aid-units th button", { hasText: "Erlenstadt 30/1" }).click();
  await asker.type("3");
  await send(asker);
  for (const desk of [asker, owner]) {
    await desk.page.locator(".forces tr", { hasText: "Erlenstadt 30/1" }).locator('[data-status="3"]').waitFor();
  }

  await asker.page.getByRole("button", { name: "Erlenstadt 30/1 abbestellen" }).click();
  await send(asker);
  await asker.sees(".aid-units tr", /Erlenstadt 30\/1\s*abbestellt/);
  await owner.sees(".forces", "abbestellt");

  await more(asker, "Nachbarhilfe anfordern");
  await asker.type("erlenstadt 61/1");
  await asker.press("Enter");
  await asker.page.getByLabel("Bedarf in Worten").fill("mit Abstützmaterial");
  await send(asker);
  await asker.sees("#incident .notice", /Nur angefragt, noch nicht zugesagt: Erlenstadt 61\/1/);
  await takeStep(owner, "aid-request", "Ablehnen");
  await owner.focusIsOn("dialog input");
  await owner.type("Keine Besatzung");
  await send(owner);
  await asker.sees(".asks li", /Keine Besatzung.*abgelehnt/);
  await asker.sees('.task[data-kind="aid-missing"] .task-replacement', "Roding 61/1");
  await asker.sees('.task[data-kind="aid-missing"]', /Erlenstadt 21\/1 .* Alarm gestört/);
  await takeStep(asker, "aid-missing", "Ersatz alarmieren", "Keine Besatzung");
  await asker.sees(".forces", "Roding 61/1");

  await more(asker, "Nachbarhilfe anfordern");
  await asker.type("tannmarkt 40/1");
  await asker.press("Enter");
  await nachbar.api.post("/units/tannmarkt-40-1/status", { status: 6 });
  await asker.press("Enter");
  await asker.sees("dialog .notice", /Der Nachbar hat nichts alarmiert.*Tannmarkt 40\/1/);
  await nachbar.api.post("/units/tannmarkt-40-1/status", { status: 2 });
  await send(asker);
  await asker.sees(".asks li", /Tannmarkt 40\/1.*zugesagt/);

  await more(asker, "Nachbarhilfe anfordern");
  await asker.page.getByLabel("Bedarf in Worten").fill("Ein Boot");
  await send(asker);
  await asker.page.getByRole("button", { name: "Anfrage zurückziehen" }).click();
  await owner.sees(".asks li", /Ein Boot.*zurückgezogen/);

  await cham.api.post("/incidents", { keyword: "B 1", location: { lat: 49.2, lon: 12.32 } });
  await asker.page.locator(".incident-row", { hasText: "B 1" }).click();
  await more(asker, "Übergeben");
  await send(asker);
  await asker.sees("#incident .notice", /Übergabe an Erlengrund offen.*Frist für die Antwort: noch/);
  await owner.page.locator(".incident-row", { hasText: "B 1" }).click();
  await owner.sees("#incident .notice", "Noch nicht unser Einsatz");
  await takeStep(owner, "handover-offer", "Einsatz annehmen");
  await owner.sees("#incident .notice", "Übernommen von Cham");
  await asker.sees("#incident .notice", /An Erlengrund übergeben \(dort Einsatz \d+-00002\)/);

  await more(owner, "Mitteilung");
  await owner.type("Grenzmühl rückt aus");
  await send(owner);
  await asker.sees(".task", "Erlengrund: Grenzmühl rückt aus");
  expect([...asker.faults, ...owner.faults]).toEqual([]);
});
