import { readFileSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { startService } from "../system/rig.ts";
import { tables } from "../workers/plan/tables.ts";
import { csvFiles } from "../workers/workshop/planners.ts";
import { holdRequests, launchChromium, openDesk } from "./desk.ts";
import { lookAt } from "./look.ts";

const [service, browser] = await Promise.all([startService(), launchChromium()]);
const cham = await service.addCentre("cham");
afterAll(() => Promise.all([browser.close(), service.stop()]));

async function openWorkshop(centre, grant) {
  const page = await (await browser.newContext({ locale: "de-DE", timezoneId: "America/Chicago" })).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto((await centre.admin.post("/sign-in-links", grant)).body.url);
  return {
    page,
    faults,
    follow: (name) =>
      page
        .getByRole("link", { name, exact: typeof name === "string" })
        .first()
        .click(),
    click: (name) => page.getByRole("button", { name, exact: true }).click(),
    field: (name) => page.getByLabel(name, { exact: true }),
    sees: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
  };
}

it("takes a new centre from an empty plan through an error and its correction to a first proposal", async () => {
  const centre = await service.addCentre("neu");
  const { page, faults, follow, click, field, sees } = await openWorkshop(centre, { role: "admin" });
  await follow("Alarmplan anlegen");
  await follow("Dateien hochladen");
  const [template] = await Promise.all([page.waitForEvent("download"), click("Vorlage als Excel")]);
  expect(readFileSync(await template.path(), "latin1")).toContain("xl/workbook.xml");

  const files = csvFiles(tables(["Stichwörter", 2, "Einsatzmittelkette", "OF, 1.500 l Löschwaser"]));
  await field("Dateien wählen oder hierher ziehen").setInputFiles(
    files.map(({ name, bytes }) => ({ name, mimeType: "text/csv", buffer: bytes })),
  );
  await sees(".tagged-list li", /Stichwörter\.csv · Zeile 2 · Spalte „Einsatzmittelkette“.*meinten Sie „Löschwasser“/);
  await sees(".standing", "0 Änderungen");

  await click("Mit Fehlern übernehmen und hier berichtigen");
  await follow("Stichwörter.csv · B 1 · Einsatzmittelkette");
  await sees(".chain-reading .tone-danger", "Löschwaser");
  await field("Einsatzmittelkette").fill("OF, 1500 l Löschwasser");
  await sees(".chain-reading .tone-good", "1.500 l Löschwasser");
  await click("Speichern");
  await sees(".standing", "0 Fehler");

  await follow("Veröffentlichen");
  await field("Was ändert sich, und warum?").fill("Erster Plan");
  await click("Jetzt veröffentlichen");
  await sees(".notice", "Fassung 1 ist in Kraft");
  await follow("Drucken");
  await sees(".printed-plan", /Fassung 1.*OF, 1500 l Löschwasser/s);

  const desk = await openDesk(browser, centre);
  await desk.takeCall("Brand Wiese", "Großdorf");
  expect(await desk.proposedUnits()).toEqual(["Großdorf 44/1", "Aheim (Süd) 21/1"]);
  expect([...faults, ...desk.faults]).toEqual([]);
});

it("shows a planner what a missing vehicle and a changed one do, and publishes at a time of the centre's clock", async () => {
  const centre = await service.addCentre("nachbar");
  const { plan } = await centre.admin.read("/plan");
  const { page, faults, follow, click, field, sees } = await openWorkshop(centre, {
    role: "planner",
    area: plan.areas[0].id,
  });
  await follow("Alarmplan bearbeiten");
  await follow(/^Fahrzeuge/);
  await follow("Wenn es fehlt");
  await sees(".differences", `− ${plan.units[0].name}`);
  await sees(".reach", "Alle Fahrzeiten sind aus der Luftlinie geschätzt");
  await expect.poll(() => page.locator(".reach-zone").count()).toBe(plan.zones.length);

  await follow("Tabellen");
  await follow(plan.stations[0].name);
  await field("Ausrückezeit (min)").fill("25");
  await page.goBack();
  await follow("1 Eingabe nicht gespeichert");
  await click("Speichern");
  await sees(".standing", "1 Änderung");
  await follow("Auswirkungen");
  await sees("td.is-lost", plan.stations[0].name);

  await follow("Veröffentlichen");
  await field("Was ändert sich, und warum?").fill("Umbau");
  await page.getByText("Zu einem Termin").click();
  const day = `${new Date().getFullYear() + Number(new Date().getMonth() >= 5)}-06-15`;
  await field("Gilt ab").fill(`${day}T06:00`);
  await click("Veröffentlichung vormerken");
  await follow("Zum Verlauf");
  expect((await centre.admin.read("/plans")).scheduled).toMatchObject([{ at: `${day}T04:00:00.000Z` }]);
  await click("Zurückziehen …");
  await click("Zurückziehen");
  await sees(".standing", "1 Änderung");
  expect(faults).toEqual([]);
});

it("finds an address and an object from the call form, and alarms for a place that it does not find", async () => {
  const desk = await openDesk(browser, cham);
  const retype = async (place) => {
    await desk.page.locator("#call-place").fill("");
    await desk.type(place);
  };
  await desk.takeCall("Brand Zimmer", "Mühlbachgasse 3 Cham");
  await desk.sees(".resolved", "Feuerwehr Chameregg");

  await retype("Lindenweg 2");
  await desk.sees(".search-popup", /Nicht eindeutig.*Windischbergerdorf/s);
  await retype("BMA 4711");
  await desk.press("Tab");
  await desk.sees("#proposal", /Seniorenheim Regenbogen.*16/s);

  await retype("Waldweg beim Sender");
  await desk.press("Tab");
  await desk.type("Roding");
  await desk.press("Enter");
  expect(await desk.proposedUnits()).toContain("Roding 30/1");
  await lookAt(desk, "#proposal");
  await desk.press("F9");
  await expect
    .poll(async () => (await cham.api.read("/incidents")).incidents)
    .toMatchObject([{ location: { label: "Waldweg beim Sender, Roding" }, alarmedAt: expect.any(String) }]);
  expect(desk.faults).toEqual([]);
});

it("takes back a hasty place when the search answers late, and says while an address is unchecked", async () => {
  const desk = await openDesk(browser, cham);
  const { release } = await holdRequests(desk.page, "**/places?*");
  await desk.takeCall("Brand Zimmer", "Mühlbachgasse 9 Cham");
  await desk.press("Tab");
  await desk.sees(".resolved", "Adresse nicht geprüft · Feuerwehr Cham");
  release();
  await desk.sees(".resolved", "Noch kein Treffer gewählt");
  await desk.press("F9");
  await desk.sees(".search-popup", "Hausnummer 9 unbekannt");
  await desk.press("ArrowDown", "Enter");
  await desk.sees(".resolved", "Feuerwehr Chameregg");
});
