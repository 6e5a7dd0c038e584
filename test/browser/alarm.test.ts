import { expect, it } from "vitest";
import { holdRequests } from "./desk.ts";
import { alarmed, goTo, stateOf } from "./incident-steps.ts";
import { centre, desk, events, runShift, service, sitDownAt } from "./shift.ts";

runShift({ seated: true });

const alarmedNames = () => desk.page.locator(".forces .unit-name").allTextContents();

it("swaps and adds a unit only with a reason, and alarms what is shown", async () => {
  await desk.takeCall("zimmer", "Chameregg");
  const [, second] = await desk.proposedUnits();
  await desk.press("F3", "ArrowDown", "Delete");
  await desk.focusIsOn("#proposal-reason");
  await desk.press("Shift+Tab");
  await desk.type("roding 61/1");
  await desk.press("Enter");
  await desk.sees('[aria-label="Zu alarmieren"]', "Roding 61/1");
  await desk.press("F9");
  await desk.sees("#proposal .notice", "braucht eine Begründung");
  expect(await events("IncidentOpened")).toEqual([]);

  await desk.focusIsOn("#proposal-reason");
  await desk.type("Zufahrt gesperrt");
  const shown = await desk.proposedUnits();
  expect(shown).not.toContain(second);
  await desk.press("F9");
  await desk.sees(".lines li", "Zufahrt gesperrt");
  expect(await alarmedNames()).toEqual(shown);
});

it("holds an early F9 until the proposal is shown, and alarms once", async () => {
  const proposals = await holdRequests(desk.page, "**/proposals");
  await desk.takeCall("zimmer", "Chameregg");
  await desk.press("F9", "F9");
  await desk.sees(".alarm-button", "vorgemerkt");
  expect(await events("IncidentOpened")).toEqual([]);
  proposals.release();
  await desk.focusIsOn("#incident-note");
  await desk.press("F9");
  await desk.sees("#proposal .notice", /Alarm für Einsatz .* nicht vollständig ausgesendet/);
  expect(await events("Alarmed")).toHaveLength(1);
});

it("drops an early F9 when the inputs change after it", async () => {
  const proposals = await holdRequests(desk.page, "**/proposals");
  await desk.takeCall("zimmer", "Cham");
  await desk.press("F9");
  await desk.type("eregg");
  proposals.release();
  expect((await desk.proposedUnits())[0]).toBe("Chameregg 44/1");
  await desk.sees("#proposal .notice", "Nicht alarmiert");
  expect(await events("IncidentOpened")).toEqual([]);
});

it("does not alarm a proposal that changed under the key press", async () => {
  await desk.takeCall("zimmer", "Chameregg");
  expect(await desk.proposedUnits()).toContain("Hof 44/1");
  const proposals = await holdRequests(desk.page, "**/proposals");
  await centre.api.post("/units/hof-44-1/status", { status: 6 });
  await proposals.arrived;
  await desk.press("F9");
  proposals.release();
  await desk.sees("#proposal .notice", "hat sich eben geändert");
  await desk.sees(".unit-row.is-unavailable", "Hof 44/1");
  expect(await events("IncidentOpened")).toEqual([]);
});

it("says that nothing was alarmed when a unit is taken, and has a fresh proposal ready", async () => {
  const alarm = await holdRequests(desk.page, "**/alarm");
  await desk.takeCall("zimmer", "Chameregg");
  await desk.press("F9");
  await alarm.arrived;
  const rival = (await centre.api.post("/incidents", { keyword: "B 1", location: { zone: "Hof" } })).body;
  await centre.api.post(`/incidents/${rival.id}/alarm`);
  alarm.release();
  await desk.sees("#proposal [role=alert]", /Nicht alarmiert.*Hof 44\/1.*bleibt offen/);
  await desk.sees("#incident", "noch niemand alarmiert");
  const fresh = await desk.proposedUnits();
  expect(fresh).not.toContain("Hof 44/1");
  await desk.press("F9");
  await expect.poll(alarmedNames).toEqual(fresh);
  expect(await events("IncidentOpened")).toHaveLength(2);
});

it("admits an unknown outcome, and opens no second incident when repeated after a reload", async () => {
  await desk.page.route("**/incidents", async (route) => {
    await route.fetch();
    await route.abort();
  });
  await desk.takeCall("zimmer", "Chameregg");
  await desk.press("F9");
  await desk.sees("#proposal [role=alert]", "unbekannt");
  await desk.page.unroute("**/incidents");
  await desk.page.reload();
  await desk.proposedUnits();
  await desk.press("F9");
  await desk.sees(".announcement", "Brand Zimmer");
  expect(await events("IncidentOpened")).toHaveLength(1);
});

it("asks which keyword is meant before it alarms", async () => {
  await desk.takeCall("hochhaus", "Cham");
  await desk.press("F9");
  await desk.focusIsOn("#call-keyword");
  await desk.press("ArrowDown", "ArrowDown", "F9");
  await desk.sees(".incident-row", "B 5");
});

it.each(["verkehrsunfall", "gas", "brand"])("tabs from the long list for %s to the place", async (keyword) => {
  await desk.takeCall(keyword, "Chameregg");
  expect(await desk.page.locator("#call-place").inputValue()).toBe("Chameregg");
});

async function alarmThenRequest(request) {
  await desk.takeCall("b1", "Hof");
  await desk.press("F9");
  await desk.focusIsOn("#incident-note");
  await desk.press("Tab", "Tab", "Enter");
  await desk.focusIsOn("#proposal-request");
  await desk.type(request);
}

it("alarms a Dispogruppe by name with no reason, and shows it before the earlier alarm", async () => {
  await alarmThenRequest("messen");
  const requested = await desk.proposedUnits();
  expect(requested.toSorted()).toEqual(["Cham 12/1", "Cham 96/1", "KBM Gefahrgut", "ZF ABC-Zug"]);
  for (const status of [3, 2]) await centre.api.post("/units/hof-44-1/status", { status });
  await desk.press("F9");
  await desk.sees(".loop-round", "Nachalarm");
  expect((await events("Alarmed")).map(({ departure }) => departure)).toEqual([null, null]);
  expect((await alarmedNames()).slice(0, 4)).toEqual(requested);
  expect(await desk.text("#incident .forces + details")).toBe("1 Einsatzmittel ist nicht mehr im Einsatz");
  expect(await desk.text('[aria-label="Schleifen"]')).toMatch(/Nachalarm.*29267.*Erstalarm.*Hof/s);

  await desk.focusIsOn("#incident-note");
  await desk.press("Tab", "Tab", "Enter");
  expect(await desk.page.locator("#proposal-request").inputValue()).toBe("");
});

it("says why a request cannot be read, and alarms no earlier reading of it", async () => {
  await alarmThenRequest("2x Drehleiter");
  expect(await desk.proposedUnits()).toHaveLength(2);
  await desk.type(", Einhorn");
  await desk.sees("#proposal [role=alert]", "„Einhorn“ ist weder ein Typ noch ein Gerät");
  await desk.press("F9");
  await desk.sees("#proposal .notice", "Nicht alarmiert");
  expect(await desk.all(".unit-row")).toEqual([]);
  expect(await events("Alarmed")).toHaveLength(1);
});

it("closes an incident that was never alarmed only with a reason", async () => {
  await desk.takeCall("b1", "Hof");
  await desk.page.getByRole("button", { name: "Ohne Alarm anlegen" }).press("Enter");
  await desk.focusIsOn("#incident-note");
  await desk.press("Tab", "Tab", "Tab", "Tab", "Enter");
  await desk.focusIsOn("dialog input");
  await desk.press("Enter");
  await desk.sees("dialog [role=alert]", "Ohne Begründung");
  await desk.type("Angemeldetes Feuer");
  await desk.press("Enter");
  await expect.poll(() => events("IncidentClosed")).toMatchObject([{ reason: "Angemeldetes Feuer" }]);
});

it("adds a second call to the incident nearby with one key", async () => {
  const id = await alarmed("B 1", "Chameregg");
  await desk.takeCall("zimmer", "Dorfstraße 6, Chameregg");
  await desk.sees("#call .help-clock", /Hilfsfrist noch (10:00|9:\d\d) min/);
  await desk.press("Tab", "Tab");
  await desk.type("Nachbarin");
  await desk.sees(".nearby", /B 1.*Chameregg.*im selben Ort/);
  await desk.press("Insert");
  await desk.sees('[aria-label="Weitere Anrufe"]', "B 3, Brand Zimmer · Dorfstraße 6, Chameregg · Nachbarin");
  await desk.sees("#proposal .notice", /zugeordnet.*niemand alarmiert/);
  expect(await desk.page.locator("#call-place").inputValue()).toBe("");
  expect((await stateOf(id)).furtherCalls).toHaveLength(1);
  expect(await events("IncidentOpened")).toHaveLength(1);

  await desk.takeCall("b1", "Roding");
  await desk.proposedUnits();
  await desk.press("Insert", "F9");
  await desk.sees(".announcement", "Roding");
  expect(await events("CallAdded")).toHaveLength(1);
});

it("names the channel for a place in a neighbour's area", async () => {
  await desk.takeCall("b1", "Hof");
  await goTo("Ort liegt im");
  await desk.press("ArrowDown");
  await desk.sees("#proposal", "Bereich Regen");
  await desk.proposedUnits();
  await desk.press("F9");
  await desk.sees(".call-facts", "Kanal 464 (Regen) · dort kein FMS");
});

it("tells the Kommandant instead of alarming the local brigade", async () => {
  await desk.takeCall("rettungskorb", "Hof");
  expect(await desk.proposedUnits()).toContain("Hof 44/1");
  await desk.press("F3", "Shift+Tab");
  await goTo("Nur Kommandant");
  await desk.press("Enter");
  await desk.sees('[aria-label="Zu alarmieren"]', "Sie verständigen den Kommandanten");
  await desk.press("F9");
  await desk.sees(".loops", "Kommandant Hof");
  expect(await events("Alarmed")).toMatchObject([{ byCommander: "hof" }]);
});

it("follows a city call's phrase, which changes the chain", async () => {
  await sitDownAt(await service.addCentre("stadt"));
  const types = async () => (await desk.proposedUnits()) && desk.text('[aria-label="Bedarf"]');
  await desk.takeCall("gartenlaube", "Westertor");
  expect(await types()).toContain("DLK");
  await desk.press("F2");
  await desk.type("autobahn b1");
  await desk.sees("#proposal .notice", "ohne DLK, + TLF 4000");
  expect(await types()).toContain("TLF 4000");
  expect(await types()).not.toContain("DLK");
  await desk.sees('[aria-label="Maßnahmen nach Ermessen"]', "Zusätzliche TLF");
  const shown = await desk.proposedUnits();
  await desk.press("F9");
  await expect.poll(() => desk.page.locator(".forces .unit-name").allTextContents()).toEqual(shown);
  expect(await events("Alarmed")).toMatchObject([{ departure: null }]);
});
