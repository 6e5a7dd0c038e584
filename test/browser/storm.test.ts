import { expect, it } from "vitest";
import { stormPhrases } from "../../web/console/storm/storm-phrases.ts";
import { CHAM, openPage, press } from "./desk.ts";
import { browser, centre, desk, runShift, sitDownAt } from "./shift.ts";

runShift();

const DISTRICT = CHAM.areas.find(({ kez }) => kez).id;
const FLOOD = 200;
const PLACES = ["Roding", "Runding", "Hof", "Chameregg"];

async function flood() {
  for (let count = 0; count < FLOOD; count++) {
    const location = { zone: PLACES[count % PLACES.length], address: `Bachweg ${count + 1}` };
    const call = { keyword: "THL 1 Wasserschaden", phrase: "Keller unter Wasser", priority: 3, location };
    expect((await centre.api.post("/incidents", call)).status).toBe(201);
  }
}

async function openKez() {
  const page = await openPage(browser, { viewport: { width: 1366, height: 768 } });
  page.on("pageerror", (error) => desk.faults.push(error.message));
  await page.goto((await centre.admin.post("/sign-in-links", { role: "kez", area: DISTRICT })).body.url);
  return {
    page,
    sees: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
    press: (...keys) => press(page, keys),
    async enter(text) {
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
  };
}

/** Resolves to a function that tells which rows of the list have changed since. */
async function watchRows(page, list) {
  const touched = await page.locator(list).evaluateHandle((root) => {
    const rows = new Set();
    new MutationObserver((changes) => {
      for (const { target } of changes)
        rows.add((target.closest ? target : target.parentElement).closest("li") ?? root);
    }).observe(root, { subtree: true, childList: true, characterData: true, attributes: true });
    return rows;
  });
  return () => touched.evaluate((rows) => [...rows].map((row) => row.textContent));
}

it("offers the plan's phrases for storm damage, and none about people", () => {
  expect(stormPhrases(CHAM.keywords).map(({ phrase }) => phrase)).toEqual([
    "Umgestürzter Baum",
    "Baum auf Fahrbahn",
    "Keller unter Wasser",
    "Fahrbahn / Gehweg überschwemmt",
    "Dach räumen",
    "Sturmschaden",
    "Hilfeleistungen aller Art",
    "Hilfeleistung - nicht zeitkritisch",
  ]);
  const search = { id: "search", name: "Suche", priority: 3, phrases: ["Personensuche"] };
  expect(stormPhrases([search])).toEqual([]);
});

it("works a KEZ shift, from the switch to an incident that goes back", async () => {
  await sitDownAt(centre);
  const kez = await openKez();
  const button = (page, name) => page.getByRole("button", { name }).click();
  await kez.sees("main", "Keine Unwetterlage");
  await desk.page.getByRole("switch", { name: "Unwetter" }).click();
  await button(desk.page, "Ausrufen und KEZ alarmieren");
  await desk.sees(".storm-banner", "Unwetterlage Landkreis Cham");
  await kez.sees("#kez-work", "Kein Einsatz liegt bei der KEZ");

  await desk.press("Shift+F2");
  await desk.focusIsOn(".quick-danger");
  await desk.press("1");
  await desk.type("Chamerau");
  await desk.press("Enter");
  await desk.type("Lindenweg 3");
  await desk.press("Enter");
  await desk.sees("#call .notice", "Bitte zuerst fragen");
  await button(desk.page, "Nein");
  await desk.page.locator("#quick-street").press("Enter");
  await desk.sees("#call", "liegt bei der KEZ");
  await desk.focusIsOn(".quick-danger.is-open");
  await kez.sees(".work-row", /Lindenweg 3, Chamerau.*Umgestürzter Baum/);

  await desk.page.locator("#quick-place").fill("Runding");
  await button(desk.page, "Ja oder unklar");
  await desk.focusIsOn("#call-keyword");
  expect(await desk.page.locator("#call-place").inputValue()).toBe("Runding");
  await button(desk.page, "Verwerfen");

  await flood();
  await desk.sees(".incident-fold", `${FLOOD + 1} Einsätze bei der KEZ`);
  await kez.sees("#kez-work .segments", `Offen ${FLOOD + 1}`);
  await button(desk.page, "Einsätze bei der KEZ");
  await desk.press("End", "ArrowUp");
  await desk.sees(".incident-row:focus", "Bachweg 1, Roding");
  expect(await desk.page.locator(".incident-row").count()).toBeLessThan(40);
  expect(await kez.page.locator(".work-row").count()).toBeLessThan(40);
  await button(desk.page, "Zurückholen");
  await kez.sees("#kez-work .segments", `Offen ${FLOOD}`);
  await button(desk.page, "An die KEZ geben");
  await kez.sees("#kez-work .segments", `Offen ${FLOOD + 1}`);

  await button(kez.page, "Kräfte bei der Leitstelle anfordern");
  await kez.enter("Ein Fahrzeug mit Pumpe");
  await desk.sees('.task[data-kind="storm-request"]', "Ein Fahrzeug mit Pumpe");
  await button(desk.page, "Einheiten überlassen");
  await desk.type("roding 40/1");
  await desk.press("Enter");
  await button(desk.page, "Ohne Alarm überlassen");
  await desk.sees(".lent-units", "Roding 40/1");
  await desk.press("Escape");
  await kez.sees(".kez-unit", "Roding 40/1");

  await button(kez.page, "Einrichten");
  await kez.enter("Abschnitt West");
  await kez.sees(".kez-post", "Abschnitt West");
  await kez.page.getByLabel("Reihenfolge").selectOption("bundle");
  await kez.page.locator(".work-bundle", { hasText: "Roding" }).click();
  await kez.press("a", "1");
  await kez.sees(".kez-post", /Abschnitt West\s*50 offen/);
  await kez.page.getByLabel("Reihenfolge").selectOption("urgency");
  await kez.press("F6", "ArrowDown", "Shift+ArrowDown", "e", "1");
  await kez.sees(".work-verdict", "2 Einsätze: an Roding 40/1");
  await button(kez.page, "Bachweg 1, Roding vorziehen");
  await kez.sees(".kez-job", /1\.Bachweg 1, Roding/);

  const touched = await watchRows(kez.page, "#kez-list");
  await centre.api.post("/units/roding-40-1/status", { status: 3 });
  await kez.sees(".work-row", "Anfahrt");
  expect(await touched()).toEqual([expect.stringContaining("Bachweg 1, Roding")]);

  const { id } = (await centre.api.post("/incidents", { keyword: "B 1", location: { zone: "Hof" } })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  await desk.page.locator("#incidents .panel-body").evaluate((list) => list.scrollTo(0, 0));
  await desk.sees(".incident-row", /B 1.*Alarm gestört/);
  await desk.sees(".incident-row", `Bachweg ${FLOOD - 8},`);
  const touchedAtDesk = await watchRows(desk.page, "#incidents ul");
  await centre.api.post("/units/hof-44-1/status", { status: 4 });
  await desk.page.locator(".incident-row", { hasText: "B 1", hasNotText: "HF" }).waitFor();
  expect((await touchedAtDesk()).filter((row) => !/B 1|Unwetter/.test(row))).toEqual([]);

  await kez.press("F6", "Home", "Enter");
  await kez.enter("Pumpe läuft");
  await kez.sees(".kez-timeline", "Pumpe läuft");
  await kez.press("Escape", "x", "Enter");
  await kez.sees("#kez-work .segments", "Erledigt 1");

  await kez.press("F3");
  await kez.enter("lindenweg");
  await kez.press("Enter");
  await kez.page.keyboard.type("Fahrer eingeklemmt");
  await kez.press("F8");
  await kez.sees("#kez-incident", /Zurück an die Leitstelle: Lindenweg 3/);
  await kez.sees("#kez-list", "Kein Einsatz passt");
  await desk.sees('.task.tone-danger[data-kind="storm-returned"]', "Fahrer eingeklemmt");
  await desk.sees(".incident-row", /Lindenweg 3.*Menschen in Gefahr/);
  expect(await kez.page.getByRole("button", { name: /alarm/i }).count()).toBe(0);
}, 120_000);
