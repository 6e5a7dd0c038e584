import { expect, it } from "vitest";
import { clientFor } from "../system/rig.ts";
import { CHAM } from "./desk.ts";
import { centre, desk, events, runShift, service, sitDownAt } from "./shift.ts";

runShift({ outside: () => new Response("", { status: 403 }) });

const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

/** Where it is 23:50 now, so that an exercise in a quarter of an hour is tomorrow's and may still be approved. */
function zoneNearMidnight() {
  const ahead = new Date((23 * 60 + 50) * 60_000 - (Date.now() % 86_400_000) + 59_999).toISOString();
  return `+${ahead.slice(11, 16)}`;
}

it("signs off and on, warns of an exercise, shows its deliveries and stops a test alarm", async () => {
  await sitDownAt(await service.addCentre("midnight", { ...CHAM, timeZone: zoneNearMidnight() }));
  const { page } = desk;
  const station = CHAM.stations.find(({ id }) => id === "cham");
  const zone = CHAM.zones.find(({ name }) => name === "Cham");
  await desk.takeCall("B 3", "Cham");
  await desk.press("Tab");
  const first = "Cham 40/1";
  expect(await desk.proposedUnits()).toContain(first);
  const unit = CHAM.units.find(({ name }) => name === first);
  const dialog = page.getByRole("dialog");
  const openUnit = () => page.locator(`.tile[title^="${first},"]`).last().click();
  async function signOff(what, reason) {
    await dialog.getByText("Fahrzeug oder Gerät abmelden").click();
    await dialog.getByLabel("Was fehlt?").selectOption(what);
    await dialog.getByLabel("Grund").fill(reason);
    await dialog.getByRole("button", { name: "Abmelden", exact: true }).click();
    await desk.sees(".absences", reason);
  }

  await openUnit();
  await signOff("", "Werkstatt <b>");
  await expect.poll(desk.proposedUnits).not.toContain(first);
  await desk.sees(".board-legend", "abgemeldet");
  expect(await desk.text("#tasks")).not.toContain("Länger abgemeldet");
  await desk.press("Escape");
  await openUnit();
  await dialog.getByRole("button", { name: "Anmelden" }).click();
  await expect.poll(desk.proposedUnits).toContain(first);

  const before = await desk.text(".proposal");
  const item = CHAM.equipment.find(({ id, name }) => unit.load[id] && name === "Pressluftatmer");
  await signOff(item.id, "Prüfung");
  await desk.sees(".absences", `${unit.load[item.id]} × Pressluftatmer abgemeldet`);
  await desk.sees(".board-legend", "Gerät fehlt");
  await expect.poll(() => desk.text(".proposal")).not.toBe(before);
  await desk.press("Escape");

  const hook = { kind: "webhook", url: "https://feuerwehr.example.org/alarm", secret: "0123456789abcdef" };
  expect((await centre.admin.post(`/channels?station=${station.id}`, hook)).status).toBe(201);
  const { token } = (await centre.admin.post("/tokens", { name: "KBI", role: "inspector", area: station.area })).body;
  const inspector = clientFor(centre.base, token);
  const form = { kind: "exercise", title: "Kellerbrand", zone: zone.id, place: "Schule", staysAvailable: true };
  const reach = { phone: "09971 1", contact: "Übungsleitung", from: inMinutes(15), until: inMinutes(90) };
  const paper = (await inspector.post(`/papers?station=${station.id}`, { form: { ...form, ...reach } })).body;
  expect((await inspector.post(`/papers/${paper.id}/steps`, { step: "approve" })).status).toBe(200);
  await desk.sees(".proposal .notice.tone-warning", "Angemeldete Übung in Cham");
  await desk.sees("#tasks", "Polizei über die Übung verständigen");

  const test = { name: "Melder Cham", target: "pagers", areas: [station.area] };
  expect((await centre.api.post("/test-runs", test)).status).toBe(200);
  await desk.sees(".test-banner", /Probealarm „Melder Cham“ läuft.*Schleife 1 von/);
  await page.getByLabel("Übung", { exact: true }).check();
  await desk.sees("#proposal", "Übung B 3");
  await page.getByRole("button", { name: "Beenden" }).click();
  await page.locator(".test-banner").waitFor({ state: "detached" });
  expect(await events("TestEnded")).toMatchObject([{ stoppedBecause: "Von Hand beendet" }]);

  await desk.proposedUnits();
  await desk.press("F9");
  await desk.sees("#incident", "Übung, Übung, Übung");
  await expect.poll(() => page.getByLabel("Übung", { exact: true }).isChecked()).toBe(false);
  await desk.sees('[aria-label="Alarmfax"]', /nicht zugestellt\s*Cham Webhook/);
  const saved = page.waitForEvent("download");
  await page.locator('[aria-label="Alarmfax"]').getByRole("button", { name: "Cham", exact: true }).click();
  expect((await saved).suggestedFilename()).toMatch(/^Alarmfax-.+\.pdf$/);
});
