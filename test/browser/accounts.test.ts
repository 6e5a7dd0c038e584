import { createHmac } from "node:crypto";
import { afterAll, beforeAll, expect, it } from "vitest";
import { clientFor, startService } from "../system/rig.ts";
import { CHAM, launchChromium, openPage } from "./desk.ts";

const PASSWORD = "Wasser marsch am Regen";
const faults = [];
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

/** What an authenticator app shows for a key (RFC 6238). */
function oneTimeCode(key) {
  const bits = [...key.replace(/\s/g, "")]
    .map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"))
    .join("");
  const secret = Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
  const step = Buffer.alloc(8);
  step.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000)));
  const hash = createHmac("sha1", secret).update(step).digest();
  return String((hash.readUInt32BE(hash[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

async function openBrowser() {
  const page = await openPage(browser, { viewport: { width: 1366, height: 768 } });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  const user = {
    page,
    field: (label) => page.getByLabel(label, { exact: true }).and(page.locator("input, select")),
    click: (name) => page.locator("button, a, .segments label").getByText(name, { exact: true }).last().click(),
    sees: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
    async submit(fields, action) {
      for (const [label, value] of Object.entries(fields)) await user.field(label).fill(value);
      await user.click(action);
    },
    /** Reads what a dialog shows once, and closes it. */
    async takeAway(label) {
      await user.sees("dialog", "zeigt ihn nur jetzt");
      const text = await page.locator(`output[aria-label="${label}"]`).innerText();
      await user.click("Fertig");
      return text;
    },
    async join(link) {
      await page.goto(link);
      await user.sees("form", "Neues Passwort");
      await user.submit({ "Neues Passwort": PASSWORD, "Passwort wiederholen": PASSWORD }, "Konto anlegen");
      await user.sees("h1", "Ihre Zugänge");
    },
  };
  return user;
}

async function foundCentre(office) {
  const first = await clientFor(`${service.url}/api/v1/operator`, service.operatorToken).post("/first-invitation", {
    name: "Rechenzentrum",
    email: "betrieb@example.org",
  });
  await office.join(first.body.url);
  await office.click("Betrieb");
  await office.sees("main", "Noch keine Leitstelle");
  await office.click("Leitstelle anlegen …");
  await office.submit({ Name: "ILS Regental", Kennung: "konto" }, "Anlegen");
  await office.sees("dialog [role=alert]", /./);
  expect(await office.field("Name").inputValue()).toBe("ILS Regental");
  await office.submit({ Kennung: "regental" }, "Anlegen");
  await office.click("Verwaltung einladen …");
  await office.submit({ Name: "Systembetreuung", "E-Mail-Adresse": "system@example.org" }, "Einladung erstellen");
  const link = await office.takeAway("Link");
  await office.sees("td", "ILS Regental");
  await office.click("Abmelden");
  await office.sees("form", "Passwort");
  return link;
}

async function publishPlan(office) {
  await office.sees(".notice", "Der Alarmplan fehlt");
  await office.click("Schlüssel");
  await office.click("Schlüssel erstellen …");
  await office.field("Rolle").selectOption({ label: "Verwaltung der Leitstelle" });
  await office.submit({ Name: "Planimport" }, "Erstellen");
  const admin = clientFor(`${service.url}/api/v1/centres/regental`, await office.takeAway("Schlüssel"));
  await office.click("Zum Einsatzleitplatz");
  await office.sees("h1", "Der Alarmplan fehlt");
  await office.sees('a[href="/regental/alarmplan"]', "Alarmplan anlegen");
  expect((await admin.post("/plans", CHAM)).status).toBe(201);
  await office.page.goto(`${service.url}/regental/verwaltung`);
  await office.sees("header", CHAM.name);
  return admin;
}

async function invite(office, choices) {
  await office.click("Person einladen …");
  for (const [field, label] of Object.entries(choices)) await office.field(field).selectOption({ label });
  await office.submit({ Name: "Schichtführung", "E-Mail-Adresse": "schicht@example.org" }, "Einladung erstellen");
  return office.takeAway("Link");
}

/** Resolves to a backup code. */
async function setUpSecondFactor(desk) {
  await desk.click("Konto und zweiter Faktor");
  await desk.sees("main", "Nicht eingerichtet");
  await desk.submit({ Passwort: PASSWORD }, "Einrichten");
  await desk.sees("form:has(.qr-code)", "Ersatzcodes");
  const [key, backupCodes] = await desk.page.locator("output").allInnerTexts();
  await desk.submit({ "Code aus der App": oneTimeCode(key) }, "Einschalten");
  await desk.sees(".tag", "Eingeschaltet");
  return backupCodes.split("\n")[0];
}

it("leads from the first operator to a dispatcher at work, whose page ends with their access", async () => {
  const [office, desk] = [await openBrowser(), await openBrowser()];
  await office.join(await foundCentre(office));
  await office.click("ILS Regental");
  const admin = await publishPlan(office);
  await desk.join(await invite(office, { Rolle: "Disposition" }));
  const backupCode = await setUpSecondFactor(desk);
  await desk.click("Abmelden");

  await desk.sees("h1", "Anmelden");
  await desk.page.goto(`${service.url}/regental/`);
  await desk.submit({ "E-Mail-Adresse": "schicht@example.org", Passwort: "ein falsches Passwort" }, "Anmelden");
  await desk.sees("[role=alert]", "Passwort");
  await desk.submit({ Passwort: PASSWORD }, "Anmelden");
  await desk.sees("form", "Code aus der App");
  await desk.click("Ersatzcode verwenden");
  await desk.submit({ Ersatzcode: backupCode }, "Bestätigen");
  await desk.sees(".lamp", "Leitstelle verbunden");

  const asked = [];
  desk.page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  await desk.page.reload();
  await desk.sees(".lamp", "Leitstelle verbunden");
  expect(asked).toContain("/api/v1/centres/regental/session");
  expect(asked.filter((path) => path.startsWith("/api/v1/account"))).toEqual([]);

  const second = await invite(office, { Rolle: "Kommandant", Dienststelle: "Roding" });
  await office.sees("tr", /Schichtführung.*Kommandant.*Roding/);
  await office.page
    .getByRole("row", { name: /Disposition/ })
    .getByText("Entziehen …")
    .click();
  await office.click("Zugang entziehen");
  await desk.sees("h1", "Die Sitzung ist beendet");
  await office.click("Protokoll");
  await office.sees("tr", /Zugang entzogen.*Schichtführung.*Systembetreuung/);

  await desk.page.goto(second);
  await desk.sees("main", "Einladung annehmen");
  await desk.click("Einladung annehmen");
  await desk.click("Kommandant · Roding");
  await desk.sees("main", "Kein laufender Einsatz");
  const incident = await admin.post("/incidents", { keyword: "B 3", location: { zone: "Roding" } });
  await admin.post(`/incidents/${incident.body.id}/alarm`);
  await desk.sees('[aria-label="Laufende Einsätze"]', /B 3.*Roding 40\/1/);

  const database = await service.miniflare().getD1Database("DB");
  await database.exec("alter table sign_ins rename to sign_ins_gone\nalter table attempts rename to attempts_gone");
  await desk.page.goto(`${service.url}/konto`);
  await desk.click("Weiter zu ILS Regental");
  await desk.sees('[aria-label="Laufende Einsätze"]', "B 3");
  await desk.page.context().clearCookies();
  await desk.page.goto(`${service.url}/konto`);
  await desk.submit({ "E-Mail-Adresse": "schicht@example.org", Passwort: PASSWORD }, "Anmelden");
  await desk.sees("a", "Weiter zu ILS Regental");

  await office.click("Sitzungen");
  await office.click("Anmeldelink erstellen …");
  await office.field("Dienststelle").selectOption({ label: "Roding" });
  await office.click("Erstellen");
  await desk.page.goto(await office.takeAway("Anmeldelink"));
  await desk.sees('[aria-label="Laufende Einsätze"]', "B 3");
  await office.click("Sperren …");
  await office.sees("dialog", "werden sofort abgemeldet");
  await office.click("Sperren");
  await desk.sees("h1", "Die Sitzung ist beendet");
  expect(faults).toEqual([]);
}, 120_000);

it("has no demo in a deployment: the root asks for a password, and nobody is let in without one", async () => {
  await service.addCentre("nachbar");
  const wish = { method: "POST", headers: { Origin: service.url }, body: '{"centre":"nachbar","role":"admin"}' };
  for (const path of ["visits", "operator"])
    expect((await fetch(`${service.url}/api/v1/demo/${path}`, wish)).status).toBe(404);
  const user = await openBrowser();
  await user.page.goto(service.url);
  await user.sees("form", "E-Mail-Adresse");
  expect(await user.page.locator("body").innerText()).not.toContain("Demo");
});
