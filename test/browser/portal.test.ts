import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { DAY_MS, wallClock } from "../../schema/local-time.ts";
import { startService } from "../system/rig.ts";
import { standIn } from "../workers/channels/stand-in.ts";
import { launchChromium, openCham } from "./desk.ts";
import { visit } from "./visitor.ts";

const COMMANDER = { role: "commander", station: "roding" };
const AUTHOR = { role: "author", station: "roding" };
const INSPECTOR = { role: "inspector", area: "landkreis-cham" };
const MORE_OF_RODING = ["roding-61-1", "roding-81-1"];
const DESKTOP = { viewport: { width: 1440, height: 900 } };

let service;
let browser;
beforeAll(async () => {
  [service, browser] = await Promise.all([startService({ outboundService: standIn().outside }), launchChromium()]);
});
// An open page goes on polling and ticking through the later tests.
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([browser.close(), service.stop()]));

let shared;
/** For tests that leave each other's things alone. */
function sharedCentre() {
  shared ??= openCham(service);
  return shared;
}

const dayIn = (days) => wallClock(Date.now() + days * DAY_MS, "Europe/Berlin").slice(0, 10);

const hiddenPixels = (page, selector) =>
  page.locator(selector).evaluate((element) => element.scrollHeight - element.clientHeight);

async function alarmRoding({ admin }) {
  const call = { keyword: "B 3", phrase: "Zimmerbrand", location: { zone: "Roding" }, notes: "Rauch aus dem 1. OG" };
  const { id } = (await admin.post("/incidents", call)).body;
  await admin.post(`/incidents/${id}/alarm`);
  return id;
}

it("goes from the alarm to the released and checked report on telephones", async () => {
  const centre = await openCham(service);
  const { admin } = centre;
  const author = await visit(browser, centre, AUTHOR);
  await author.sees("main", "Kein laufender Einsatz");
  const id = await alarmRoding(centre);
  await author.sees('[aria-label="Alarm"]', /B 3.*Zimmerbrand.*Rauch aus dem 1. OG/);
  await author.sees('[aria-label="Laufende Einsätze"]', /B 3.*Roding 40\/1/);
  await author.sees('[aria-label="Einsatzmittel"]', "Im Einsatz");
  expect(await author.page.locator("main").getByText("B 3").count()).toBe(1);
  await author.click("Alarm bestätigen");
  await author.sees('[aria-label="Alarm"]', "Bestätigt");
  expect(await author.download("Alarmfax")).toMatch(/\.pdf$/);
  await admin.post("/units/roding-40-1/status", { status: 3 });
  await author.page.locator(".own-alarm li", { hasText: "40/1" }).getByRole("button").click();
  await author.submit({ Mannschaft: "8", Atemschutz: "4" });
  await author.sees(".own-alarm li", "Stärke 1/8");
  for (const status of [4, 1, 2]) await admin.post("/units/roding-40-1/status", { status });
  expect((await admin.post(`/incidents/${id}/close`, { reason: "Erledigt", finalReport: "Feuer aus" })).status).toBe(
    200,
  );

  await author.open("Berichte");
  await author.sees(".rows", /B 3.*Entwurf/);
  await author.open("B 3");
  await expect.poll(() => author.page.getByLabel("Roding 40/1").getByLabel("Besatzung").inputValue()).toBe("9");
  await author.sees(".saving-bar", "Der Kurzbericht fehlt");
  await author.fill({ Kurzbericht: "Matratze mit einem C-Rohr gelöscht.", Gerettete: "1" });
  await author.page.getByLabel("Roding 40/1").getByLabel("Kilometer").pressSequentially("4,5");
  await author.click("Hinzufügen");
  await author.submit({ Bezeichnung: "Schaummittel", Menge: "1,5", Einheit: "l" });
  await author.sees("main", "1,5 l Schaummittel");
  await author.field("Verletzte").pressSequentially("2 Pers");
  await author.click("Unterschreiben");
  await author.sees(".saving-bar", /Verletzte ist nicht gespeichert.*nicht alles gespeichert/);
  await author.fill({ Verletzte: "2" });
  await author.click("Unterschreiben");
  await author.sees(".tag", "Unterschrieben");

  const commander = await visit(browser, centre, COMMANDER);
  await commander.open("Berichte");
  await commander.open("Kostensätze");
  await commander.fill({ Satzung: "Satzung über Aufwendungsersatz", "LF 16/12, € je km": "8,20" });
  await commander.fill({ "Einsatzkraft, € je Stunde": "0", "Sicherheitswache, € je Stunde": "16.9" });
  await commander.click("Speichern");
  await commander.open("B 3");
  await commander.click("Zurückgeben");
  await commander.submit({ Begründung: "Die Einsatzleitung fehlt." });
  await author.sees(".notice", "Die Einsatzleitung fehlt.");
  await author.fill({ Einsatzleitung: "Zugführer" });
  await author.click("Unterschreiben");
  await commander.click("Freigeben");
  await author.page.close();
  await commander.sees(".tag", "Freigegeben");
  expect(await commander.field("Kurzbericht").isDisabled()).toBe(true);
  expect(await commander.download("Bericht als PDF")).toMatch(/\.pdf$/);
  await commander.click("Kostenaufstellung");
  await commander.sees("dialog", /Summe36,90.€.*Schaummittel/);

  const inspector = await visit(browser, centre, INSPECTOR, DESKTOP);
  await inspector.open("Berichte");
  await inspector.field("Stand").selectOption("released");
  await inspector.sees(".rows", /B 3.*Freigegeben/);
  await inspector.open("B 3");
  await inspector.click("Als geprüft vermerken");
  await inspector.sees(".tag", "Geprüft");
  const [line] = (await admin.read("/reports?station=roding")).reports;
  expect(await admin.read(`/reports/${line.id}`)).toMatchObject({
    state: "checked",
    rescued: 1,
    injured: 2,
    leader: "Zugführer",
  });
  await inspector.open("Statistik");
  await inspector.sees(".chart-key", "Brand 1");
  await inspector.sees('[aria-label="Einsätze je Feuerwehr"]', /Roding1 · 0,\d Std/);
  expect(await inspector.download("Berichte als CSV")).toMatch(/\.csv$/);
  expect([...author.faults, ...commander.faults, ...inspector.faults]).toEqual([]);
});

it("lets a brigade without radio give its status and crew, and takes no double tap for two", async () => {
  const centre = await sharedCentre();
  const { id } = (await centre.admin.post("/incidents", { keyword: "B 1", location: { zone: "Albernhof" } })).body;
  await centre.admin.post(`/incidents/${id}/alarm`);
  const commander = await visit(browser, centre, { ...COMMANDER, station: "albernhof" });
  await commander.click("Ausgerückt");
  const next = commander.page.getByRole("button", { name: "Am Einsatzort" });
  expect(await next.isDisabled()).toBe(true);
  await next.click();
  await commander.sees(".own-alarm li", /^4/);
  await commander.click("Stärke melden");
  await commander.submit({ Mannschaft: "5" });
  await commander.sees(".own-alarm li", /Albernhof TSA.*Stärke 1\/5/);
});

it("keeps what is typed through an outage and a reload, and lets no editor overwrite another", async () => {
  const centre = await sharedCentre();
  const [first, second] = [await visit(browser, centre, AUTHOR), await visit(browser, centre, COMMANDER)];
  await first.open("Berichte");
  await first.click("Neuer Bericht");
  await first.submit({ Anlass: "Bürgerfest", Beginn: `${dayIn(-1)}T18:00`, Ende: `${dayIn(-1)}T20:00` });
  await first.sees("h2", "Bürgerfest");
  await second.page.goto(first.page.url());
  await second.sees("h2", "Bürgerfest");

  await first.page.route("**/reports/*", (route) =>
    route.request().method() === "PATCH" ? route.abort() : route.continue(),
  );
  await first.fill({ Kurzbericht: "Keine Vorkommnisse", "Kräfte ohne Fahrzeug": "3" });
  for (const [editor, Bezeichnung] of [
    [first, "Ölbinder"],
    [second, "Sandsack"],
  ]) {
    await editor.click("Hinzufügen");
    await editor.submit({ Bezeichnung });
  }
  await first.page.on("dialog", (dialog) => dialog.accept()).reload();
  await first.sees(".saving-bar", "Nicht gespeichert");
  await second.fill({ Kurzbericht: "Ein Grill umgestellt" });
  await second.sees(".saving-bar", /^Gespeichert/);
  // Reading works all along, which must not take the warning away.
  expect(await first.page.locator('.saving-bar [role="status"]').innerText()).toBe("Nicht gespeichert");
  await first.page.unrouteAll();
  await first.sees(".saving-bar", /Jemand anders.*Ein Grill umgestellt.*Keine Vorkommnisse/);
  await first.sees("main", "6 Personalstunden");
  const path = `/reports/${first.page.url().split("/").at(-1)}`;
  expect(await centre.admin.read(path)).toMatchObject({ summary: "Ein Grill umgestellt", standby: 3 });
  await expect
    .poll(async () => (await centre.admin.read(path)).materials.map(({ name }) => name))
    .toEqual(["Sandsack", "Ölbinder"]);
  await first.click("Meine Eingabe speichern");
  await expect.poll(() => second.field("Kurzbericht").inputValue()).toBe("Keine Vorkommnisse");
});

it("takes sign-offs, papers, channels, the yearly strength and test alarms", async () => {
  const centre = await sharedCentre();
  const { admin } = centre;
  const commander = await visit(browser, centre, COMMANDER);
  await commander.open("Fahrzeuge");
  await commander.page.locator(".rows li", { hasText: "30/1" }).getByRole("button").click();
  await commander.submit({ Grund: "Hydraulik defekt" });
  await commander.sees('[aria-label="Abmeldungen"]', /30\/1.*Hydraulik defekt/);
  expect((await admin.unit("roding-30-1")).available).toBe(false);
  await commander.click("Wieder anmelden");
  await commander.submit({});
  await commander.sees("main", "Nichts ist abgemeldet");

  await commander.open("Meldungen");
  await commander.click("Übung");
  await commander.field("Beteiligung der Leitstelle").selectOption("alarm");
  await commander.fill({ "Art der Übung": "Räumung", "Ort oder Objekt": "Schule", Telefon: "09461 0" });
  await commander.fill({ Beginn: `${dayIn(1)}T18:00`, Ende: `${dayIn(1)}T20:00` });
  await commander.click("Einreichen");
  await commander.sees("dialog", "Die Frist endete");
  await commander.submit({ Beginn: `${dayIn(7)}T18:00`, Ende: `${dayIn(7)}T20:00` });
  await commander.click("Fragebogen zur Alarmierung");
  await commander.submit({ Einsatznummer: "B 1", "6. Nachalarmierung": "Kam spät" });
  await commander.click("Änderungsmeldung");
  await commander.submit({ "Was hat sich geändert, und ab wann?": "Neue Wärmebildkamera" });
  const inspector = await visit(browser, centre, INSPECTOR);
  await inspector.open("Meldungen");
  await inspector.sees(".rows small", /^Übung · Roding · ab .* 18:00$/);
  await inspector.sees(".rows", /Kam spät.*Räumung.*18:00/);
  await inspector.click("Genehmigen");
  await inspector.submit({});
  await commander.sees(".rows li", /Räumung.*Genehmigt/);

  await commander.open("Alarmwege");
  await commander.click("Neuer Alarmweg");
  await commander.field("Art").selectOption("sms");
  await commander.submit({
    Mobilnummern: "0171 0000001 +49 (0)171 0000002",
    "API-Schlüssel bei seven.io": "unbekannt",
  });
  await commander.click("Probe");
  await commander.submit({});
  await commander.sees(".rows", /SMS \+491710000001, \+491710000002.*Fehlgeschlagen/);

  await commander.open("Statistik");
  await commander.click("Stärke melden");
  await commander.submit({ Aktive: "80", "Davon Frauen": "12", "Davon Atemschutz": "40", Jugend: "15" });
  await commander.sees('[aria-label="Stärkemeldung"]', /Aktive80.*Jugend15/);

  const office = await visit(browser, centre, { role: "admin" }, DESKTOP);
  await office.page.goto(`${office.page.url()}portal#probealarme`);
  await office.click("Neuer Termin");
  await office.fill({ Name: "Sirenenprobe", Uhrzeit: "11:30" });
  for (const label of ["Landkreis Cham", "Sa", "letzter"]) await office.field(label).first().check();
  await office.sees("dialog", /Nächste Termine: Sa\./);
  await office.submit({});
  await office.sees(".rows", /Sirenenprobe.*letzter Sa im Monat um 11:30/);
  expect((await admin.read("/test-alarms")).schedules).toMatchObject([{ time: "11:30", weekdays: [6], weeks: [-1] }]);
  expect([...commander.faults, ...inspector.faults, ...office.faults]).toEqual([]);
});

it("shows, sounds and prints an alarm on the wall once, and recovers from an outage by itself", async () => {
  const centre = await openCham(service);
  const wall = await visit(
    browser,
    centre,
    { ...COMMANDER, role: "screen" },
    { viewport: { width: 1920, height: 1080 } },
    (page) =>
      page.addInitScript(() => {
        const start = OscillatorNode.prototype.start;
        Object.assign(window, { notes: 0, printed: [] });
        OscillatorNode.prototype.start = function (at) {
          window.notes += 1;
          start.call(this, at);
        };
        window.print = () => window.printed.push(document.querySelector(".wall-printout").textContent);
      }),
  );
  await centre.admin.post("/units/roding-11-1/sign-off", { reason: "Werkstatt" });
  await wall.sees('[aria-label="Fahrzeuge"]', /11\/1.*Abgemeldet: Werkstatt/);
  await wall.field("Alarmfax drucken").check();
  await wall.page.getByRole("button", { name: "Gong einschalten" }).waitFor({ state: "detached" });
  const id = await alarmRoding(centre);
  await wall.page.locator(".wall-scene").waitFor();
  await wall.sees(".wall-alarm", /B 3.*0:0\d min.*Roding 40\/1/);
  await expect.poll(() => wall.page.evaluate(() => window.printed)).toEqual([expect.stringContaining("Zimmerbrand")]);

  await service.halt();
  await wall.sees(".notice", "Keine Verbindung zur Leitstelle");
  await service.resume();
  await centre.admin.post("/units/roding-40-1/status", { status: 3 });
  await wall.sees(".wall:not(.is-stale) .is-own", "3Roding 40/1");
  expect(await wall.page.evaluate(() => [window.notes, window.printed.length])).toEqual([6, 1]);

  await centre.admin.post(`/incidents/${id}/calls`, { notes: "Kind am Fenster" });
  const { revision } = await centre.admin.read(`/incidents/${id}`);
  await centre.admin.request("PATCH", `/incidents/${id}`, { revision, location: { zone: "Wetterfeld" } });
  await wall.sees(".wall-facts", /Geändert: Wetterfeld.*Kind am Fenster/);
  await expect.poll(() => wall.page.evaluate(() => window.printed[1])).toContain("Wetterfeld");
  await centre.admin.post(`/incidents/${id}/alarm`, { units: MORE_OF_RODING, reason: "Nachforderung" });
  await wall.sees(".is-own", "Roding 81/1");
  await expect.poll(() => hiddenPixels(wall.page, ".wall-facts")).toBe(0);
  await wall.page.setViewportSize({ width: 1920, height: 400 });
  expect((await wall.page.locator(".wall-remarks").boundingBox()).height).toBeGreaterThan(15);
  await centre.admin.post(`/incidents/${id}/close`, { reason: "Abbestellt", finalReport: "Nichts" });
  await wall.sees(".notice", /abbestellt.*B 3, Wetterfeld/);
  await expect.poll(() => hiddenPixels(wall.page, ".wall-rest")).toBe(0);
  const [cookie] = await wall.page.context().cookies();
  expect(Math.round((cookie.expires * 1000 - Date.now()) / DAY_MS)).toBe(400);
  expect(wall.faults).toEqual([]);
});
