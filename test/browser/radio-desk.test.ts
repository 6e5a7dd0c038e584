import { expect, it, onTestFinished } from "vitest";
import { startRadio } from "../system/rig.ts";
import { openDesk } from "./desk.ts";
import { lookAt } from "./look.ts";
import { browser, centre, runShift, service } from "./shift.ts";

runShift();

const key = (unit, status) => centre.api.post(`/units/${unit}/status`, { status });
const tile = (desk, name, mark) => desk.page.locator(`.tile[title^="${name},"] ${mark}`).first();

it("queues requests with the Notruf on top, answers it with J, and starts the line for that unit", async () => {
  const radio = await startRadio(centre);
  onTestFinished(radio.stop);
  const desk = await openDesk(browser, centre);
  await desk.sees(".lamp", "Anweisungen bereit");
  await key("roding-40-1", 5);
  await key("cham-30-1", 5);
  await key("cham-40-1", 0);
  await desk.sees(".task:first-child", "NOTRUF von Cham 40/1");
  const waiting = ["Sprechwunsch von Roding 40/1", "Sprechwunsch von Cham 30/1"];
  expect(await desk.all(".request .task-text")).toEqual(["NOTRUF von Cham 40/1", ...waiting]);
  await lookAt(desk, "#radio");
  await desk.press("F5");
  await desk.sees("#radio-reading", /Cham 40\/1.*J gesendet/);
  await expect.poll(() => radio.simulator.output).toMatch(/letter-heard.*"J"/);
  await expect.poll(() => desk.all(".request .task-text")).toEqual(waiting);

  await desk.focusIsOn("#radio-line");
  await desk.type("6");
  await desk.sees("#radio-reading", "Cham 40/1 → Status 6");
  await desk.press("Enter");
  await desk.sees(".radio-log li", "Cham 40/1: Status 6");
  await key("cham-40-1", 7);
  await desk.sees(".radio-log .is-unclear", "Cham 40/1: Status 7");
  expect(desk.faults).toEqual([]);
});

it("asks which unit is meant, takes a crew report, and keeps a line that is refused", async () => {
  const { id } = (await centre.api.post("/incidents", { keyword: "B 3", location: { zone: "Chameregg" } })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  const desk = await openDesk(browser, centre);
  await desk.press("Shift+F5");
  await desk.type("chamer 6");
  await desk.press("Enter");
  await desk.sees("#radio-choices", "Chamerau 40/1");
  const [, second] = await desk.all("#radio-choices b");
  const notReady = async () =>
    (await centre.api.read("/units")).units.filter(({ status }) => status === 6).map(({ name }) => name);
  expect(await notReady()).toEqual([]);
  await desk.press("ArrowDown", "ArrowDown", "Enter");
  await desk.sees("#radio-reading", "Eingetragen");
  expect(await notReady()).toEqual([second]);

  await desk.type("hof 44/1 1/2 0PA");
  await desk.sees("#radio-reading", "Hof 44/1 → Stärke 1/2, 0 PA");
  await desk.press("Enter");
  await desk.sees('.task[data-kind="short-crew"]', /Hof 44\/1.*Ersatz/);
  await desk.sees("#radio-reading", "Eingetragen: Hof");

  await desk.type("roding 40/1 1/5");
  await desk.press("Enter");
  await desk.sees("#radio [role=alert]", "ist in keinem Einsatz");
  expect(await desk.page.locator("#radio-line").inputValue()).toBe("roding 40/1 1/5");
});

it("takes a channel change and a defect in a unit's dialog, where a digit in a field is no status", async () => {
  const desk = await openDesk(browser, centre);
  await desk.press("F7");
  await desk.type("cham 40/1");
  await desk.press("Enter");
  await desk.page.getByRole("combobox", { name: "Kanalwechsel" }).focus();
  await desk.press("ArrowDown", "Tab", "Enter");
  expect(await tile(desk, "Cham 40/1", ".tag").textContent()).toMatch(/^Kanal \d+/);
  await desk.focusIsOn("#board input");
  await desk.press("Enter");
  await desk.page.getByRole("textbox", { name: "Defekt oder Unfall" }).focus();
  await desk.type("3 Reifen platt");
  await desk.press("Enter");
  await desk.sees(".task", "Cham 40/1 ist ausgefallen (3 Reifen platt)");
  expect(await desk.text(".radio-log")).not.toContain("Status 3");
});

it("hints at an uncovered zone and covers it in one step, or any zone with any unit", async () => {
  await centre.admin.request("PATCH", "/settings", { helpWithinSeconds: 60 });
  const desk = await openDesk(browser, centre);
  await key("hof-44-1", 6);
  await desk.sees("#map .gap", "Hof");
  await desk.page.locator(".map-gap").waitFor();
  await lookAt(desk, "#map");
  const name = (await desk.text("#map .gap button")).replace(/^Mit | absichern$/g, "");
  await desk.page.locator("#map .gap button").press("Enter");
  await tile(desk, name, ".icon-shield").waitFor();
  await desk.page.locator("#map .gap").waitFor({ state: "detached" });

  await desk.press("Shift+F7");
  await desk.focusIsOn("#cover-unit");
  await desk.type("roding 40/1");
  await desk.press("Tab");
  await desk.type("Stamsried");
  await desk.press("Tab", "Enter");
  await desk.page.locator('.tile[title^="Roding 40/1,"][title*="sichert Stamsried ab"]').first().waitFor();
  expect(await desk.page.getByRole("switch", { name: "Ausnahmezustand" }).count()).toBe(0);
});

it("switches the city to the Ausnahmezustand, and every desk's proposal follows", async () => {
  const city = await service.addCentre("stadt");
  const [desk, other] = [await openDesk(browser, city), await openDesk(browser, city)];
  await other.takeCall("b2", (await city.api.read("/plan")).plan.zones[0].name);
  const usual = (await other.proposedUnits()).length;
  await desk.page.getByRole("switch", { name: "Ausnahmezustand" }).press("Enter");
  await desk.sees("dialog", "Ausnahmezustand ausrufen?");
  await desk.press("Tab", "Enter");
  await other.sees(".exceptional", "Ausnahmezustand");
  await expect.poll(async () => (await other.proposedUnits()).length).toBeLessThan(usual);
  await other.page.getByRole("switch", { name: "Ausnahmezustand" }).press("Enter");
  await other.focusIsOn("dialog *");
  await other.press("Tab", "Enter");
  await desk.page.locator(".exceptional").waitFor({ state: "detached" });
  await expect.poll(async () => (await other.proposedUnits()).length).toBe(usual);
});
