import { drizzle } from "drizzle-orm/d1";
import { afterAll, afterEach, beforeAll, beforeEach, expect, it, vi } from "vitest";
import { fileSampleHistory } from "../../cli/demo/history.ts";
import { violationsOf } from "./axe.ts";
import { arrive, startDemo } from "./demo.ts";
import { CHAM, launchChromium } from "./desk.ts";

vi.setConfig({ testTimeout: 240_000 });

const DISTRICT = CHAM.areas.find(({ kez }) => kez).id;
const TELEPHONE = { width: 390, height: 844 };

let demo;
let browser;
let api;
let guest;
let found;

beforeAll(async () => {
  [demo, browser] = await Promise.all([startDemo("cham", "nachbar"), launchChromium()]);
  api = demo.centres.cham.api;
  await fileSampleHistory(drizzle(await demo.miniflare().getD1Database("DB")), "cham", CHAM);
  const call = { keyword: "B 3", phrase: "Brand Zimmer", location: { zone: "Cham" }, notes: "Rauch aus dem Fenster" };
  const { id } = (await api.post("/incidents", call)).body;
  const { assignments } = await api.post(`/incidents/${id}/alarm`).then(() => api.read(`/incidents/${id}`));
  for (const [index, status] of [3, 4, 5, 6, 1].entries())
    await api.post(`/units/${assignments[index].unit}/status`, { status });
});
beforeEach(async () => {
  found = [];
  guest = await arrive(browser, demo);
});
afterEach(async () => {
  await guest.page.context().close();
  expect([...found, ...guest.faults]).toEqual([]);
});
afterAll(async () => {
  await browser?.close();
  await demo?.stop();
});

async function check(name, selector = "main", options = {}) {
  await guest.sees(selector);
  await guest.page.locator(".loading").first().waitFor({ state: "detached" });
  found.push(...(await violationsOf(guest.page, name, options)));
}

async function checkDialog(name, open) {
  await open();
  await check(name, "dialog[open]");
  await guest.press("Escape");
  await guest.page.locator("dialog").waitFor({ state: "detached" });
}

async function checkDialogs(screen, ...buttons) {
  for (const button of buttons) await checkDialog(`${screen}, ${button}`, () => guest.click(button));
}

/** `dialogs` names, by tab, the buttons whose dialogs are checked too. */
async function checkTabs(screen, dialogs = {}) {
  const tabs = guest.page.locator(".page-tabs a, .page-title .segments label");
  await tabs.first().waitFor();
  for (const tab of await tabs.all()) {
    await tab.click();
    const title = await tab.innerText();
    await check(`${screen}, ${title}`);
    await checkDialogs(screen, ...(dialogs[title] ?? []));
  }
}

it("reports a fault that only the dark theme has", async () => {
  await guest.page
    .locator("h2")
    .first()
    .evaluate(({ style }) => style.setProperty("color", "#222"));
  expect(await violationsOf(guest.page, "start")).toEqual([expect.stringMatching(/^start, dark: color-contrast/)]);
});

it("finds nothing on the start page, in signing in, or on the operator's and the account's pages", async () => {
  await check("start");
  await guest.click("Mit Konto anmelden");
  await check("sign-in", "form");
  await guest.enterAs("Betrieb");
  await check("invitation", "form");
  for (const field of await guest.page.locator('[type="password"]').all()) await field.fill("Wasser marsch am Regen");
  await guest.click("Konto anlegen");
  await check("memberships", ".memberships");
  await guest.enterAs("Betrieb");
  await checkTabs("operator", { Leitstellen: ["Leitstelle anlegen"] });
  await guest.page.goto(`${demo.url}/konto`);
  await check("account", ".card");
});

it("finds nothing in the console and its dialogs", async () => {
  await guest.click("Ersten Einsatz führen");
  await guest.sees(".guide");
  await guest.takeCall("zimmer", "Mainsbauern");
  await check("console", '.proposal[aria-busy="false"]', { everyTile: true });
  for (const key of ["F1", "Shift+F1", "Shift+F7"]) await checkDialog(`console, ${key}`, () => guest.press(key));
  await checkDialog("console, unit", () => guest.page.locator(".tile").first().click());
  await checkDialogs("console", "Lagemeldung …", "Ändern …", "Abschließen …");
  for (const letter of "KLEON") {
    await checkDialog(`console, more ${letter}`, async () => {
      await guest.page.locator(".more > button").click();
      await guest.page.getByRole("menuitem", { name: new RegExp(`^${letter}`) }).click();
    });
  }
});

it("finds nothing in a storm, at the console and at the KEZ", async () => {
  await guest.enterAs("Disposition");
  await guest.page.getByRole("switch", { name: "Unwetter" }).click();
  await check("storm, switch", "dialog[open]");
  await guest.click("Ausrufen und KEZ alarmieren");
  await guest.sees(".storm-banner");
  for (const zone of ["Roding", "Runding", "Hof"]) {
    const call = { keyword: "THL 1 Wasserschaden", phrase: "Keller unter Wasser", priority: 3 };
    await api.post("/incidents", { ...call, location: { zone, address: "Bachweg 4" } });
  }
  await api.post(`/storms/${DISTRICT}/lend`, { units: ["roding-40-1"], alarm: false });
  await guest.press("Shift+F2");
  await check("storm", ".quick-danger");
  await checkDialogs("storm", "Einheiten überlassen");
  await guest.enterAs("Kreiseinsatzzentrale");
  await guest.page.locator(".work-row").first().click();
  await check("KEZ", ".kez-timeline");
  await checkDialogs("KEZ", "Kräfte bei der Leitstelle anfordern", "Einrichten");
});

it("finds nothing in an observer's console that has lost its link", async () => {
  const sockets = [];
  await guest.page.routeWebSocket(/socket/, (socket) =>
    sockets.push(socket) === 1 ? socket.connectToServer() : socket.close(),
  );
  await guest.enterAs("Mitlesen");
  await guest.sees(".incident-row");
  await sockets[0].close();
  await check("observer, cut off", ".is-stale");
});

it("finds nothing in the workshop", async () => {
  await guest.enterAs("Alarmplanung");
  await guest.sees("tbody tr");
  await checkDialog("workshop, row", () => guest.page.locator("tbody tr :is(a, button)").first().click());
  await checkTabs("workshop");
});

it("finds nothing in the administration", async () => {
  await guest.enterAs("Verwaltung");
  await checkTabs("administration", { Personen: ["einladen"], Sitzungen: ["Anmeldelink"] });
  await guest.page.goto(`${demo.url}/cham/portal#probealarme`);
  await check("test alarms", ".card");
});

it("finds nothing in the portal, on a telephone and at a desk, or on the station's screen", async () => {
  await guest.enterAs("Wachenbildschirm");
  await check("station", ".leaflet-container");
  await guest.enterAs("Kreisbrandinspektion");
  await check("inspector", ".card");
  await guest.click("Statistik");
  await check("inspector, statistics", ".card");
  await guest.page.setViewportSize(TELEPHONE);
  await guest.enterAs("Kommandant");
  await checkTabs("Kommandant", { Berichte: ["Neuer Bericht"] });
  await guest.click("Berichte");
  await guest.page.locator("a.row-text").first().click();
  await check("report", ".card input");
});
