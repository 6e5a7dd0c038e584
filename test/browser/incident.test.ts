import { expect, it } from "vitest";
import { openDesk } from "./desk.ts";
import { act, alarmed, dialogIsGone, goTo, more, openRequests, report, stateOf } from "./incident-steps.ts";
import { lookAt } from "./look.ts";
import { browser, centre, desk, events, runShift } from "./shift.ts";

runShift({ seated: true });

it("merges a duplicate into the other incident", async () => {
  const duplicate = await alarmed("B 1", "Hof");
  const id = await alarmed("B 1", "Roding");
  await more("z");
  await desk.press("Enter");
  await desk.sees("dialog [role=alert]", "Bitte einen offenen Einsatz wählen");
  await desk.press("ArrowDown", "Enter");
  await desk.sees("#incident", /Roding.*1 weiterer Anruf.*Hof 44\/1/);
  expect((await stateOf(duplicate)).mergedInto.id).toBe(id);
  await desk.page.getByRole("radio", { name: "Abgeschlossen" }).press("Space");
  await desk.sees("#incident", "Mit Einsatz 20");
  await desk.sees(".incident-row", "Zusammengeführt");
});

it("lets two desks edit one incident without overwriting each other", async () => {
  const id = await alarmed("B 1", "Hof", { notes: "Rauch" });
  const other = await openDesk(browser, centre);
  for (const [at, text] of [
    [desk, ", Gasflasche"],
    [other, ", Hund im Haus"],
  ]) {
    await act("Ändern", at);
    await at.focusIsOn("dialog *");
    await goTo("Mitteiler", "Tab", at);
    if (at === other) await at.type("Nachbarin");
    await goTo("Hinweise", "Tab", at);
    await at.press("End");
    await at.type(text);
  }
  await other.press("Enter");
  await desk.sees("dialog .notice", "Rauch, Hund im Haus");
  await desk.press("Enter");
  await desk.sees("dialog [role=alert]", "Nicht gespeichert");
  expect(await desk.page.locator("#edit-notes").inputValue()).toBe("Rauch, Gasflasche");
  expect((await stateOf(id)).notes).toBe("Rauch, Hund im Haus");

  await desk.focusIsOn("#edit-conflict-0");
  await desk.press("Enter");
  await desk.focusIsOn("#edit-notes");
  await desk.press("Enter");
  await other.sees(".call-facts", "Gasflasche");
  expect(await stateOf(id)).toMatchObject({ caller: "Nachbarin", notes: "Rauch, Hund im Haus\nGasflasche" });
  expect(other.faults).toEqual([]);
});

it("takes a MELDEN report, keeps it through Esc, and leads on to its Nachforderung", async () => {
  const id = await alarmed("B 1", "Hof");
  await report("hof-44-1", 3, 4);
  await desk.sees("#incident .help-clock", "Hilfsfrist gehalten");
  await act("Lagemeldung");
  await desk.focusIsOn("#report-situation");
  await desk.type("Feuer greift auf Dach über");
  await desk.press("Escape");
  await dialogIsGone();
  await act("Lagemeldung");
  await desk.focusIsOn("dialog *");
  await goTo("Meldender", "Shift+Tab");
  await desk.press("ArrowDown");
  await goTo("Nachforderung");
  await desk.type("drehleiter");
  await desk.press("Tab", "ArrowDown", "Enter");
  await desk.focusIsOn("#proposal-request");
  expect(await desk.proposedUnits()).toEqual(["Cham 30/1"]);
  await desk.press("F9");
  await desk.sees(".forces", "Cham 30/1");
  expect((await events("Alarmed")).at(-1)).toMatchObject({ purpose: "request", requestedBy: "Hof 44/1" });
  expect(await events("SituationReported")).toMatchObject([
    { report: { unit: "hof-44-1", situation: "Feuer greift auf Dach über" } },
  ]);
  expect((await stateOf(id)).contact).toBe("hof-44-1");
  await expect.poll(() => openRequests(id)).toEqual([]);
});

it("ticks a Nachforderung's task once it is alarmed in full, and not with a shortfall", async () => {
  const id = await alarmed("B 1", "Hof");
  for (const [request, shown] of [
    ["zwei Drehleitern und ein Rüstwagen", "2 Drehleiter, 1 Rüstwagen"],
    ["neun ELW 2", "9 ELW 2"],
  ]) {
    await centre.api.post(`/incidents/${id}/situation-reports`, { kind: "explored", situation: "Vollbrand", request });
    await desk.sees('.task[data-kind="open-request"]', request);
    await lookAt(desk, "#tasks");
    await desk.page.locator('.task[data-kind="open-request"] .task-next').click();
    await desk.focusIsOn("#proposal-request");
    expect(await desk.page.inputValue("#proposal-request")).toBe(shown);
    await desk.proposedUnits();
    await desk.press("F9");
    await desk.focusIsOn("#incident-note");
    await expect.poll(() => openRequests(id)).not.toContain("Nachforderung: zwei Drehleitern und ein Rüstwagen");
  }
  expect(await events("Alarmed")).toHaveLength(3);
  expect(await openRequests(id)).toEqual(["Nachforderung: neun ELW 2"]);
});

it("leads from a further call's other keyword to Ändern", async () => {
  const id = await alarmed("B 1", "Hof");
  await centre.api.post(`/incidents/${id}/calls`, { keyword: "B 3" });
  await desk.sees('.task[data-kind="check-keyword"] .task-next', "Ändern");
  await lookAt(desk, "#tasks");
  await desk.page.locator('.task[data-kind="check-keyword"] .task-next').click();
  await desk.focusIsOn("#edit-keyword");
});

it("alarms a named unit with no reason, but not without who asked", async () => {
  await alarmed("B 1", "Hof");
  await report("hof-44-1", 3, 4);
  await desk.sees("#incident .help-clock", "gehalten");
  await act("Nachalarmieren");
  await desk.focusIsOn("#proposal-request");
  await goTo("Einsatzmittel namentlich");
  await desk.type("roding 61/1");
  await desk.press("Enter");
  await desk.sees('[aria-label="Zu alarmieren"]', "Roding 61/1");
  await desk.press("F9");
  await desk.sees("#proposal .notice", "Wer hat nachgefordert?");
  await desk.focusIsOn("#proposal-requester");
  await desk.press("ArrowDown", "F9");
  await desk.sees(".forces", "Roding 61/1");
  expect((await events("Alarmed")).slice(1)).toMatchObject([
    { units: [{ unit: "roding-61-1" }], departure: null, requestedBy: "Hof 44/1" },
  ]);
});

it("raises the keyword, and proposes only the difference", async () => {
  const id = await alarmed("B 1", "Hof");
  await report("hof-44-1", 3, 4);
  await desk.sees("#incident .help-clock", "gehalten");
  await act("Ändern");
  await desk.focusIsOn("#edit-keyword");
  await desk.type("zimmer");
  await goTo("Angefordert von");
  await desk.press("ArrowDown", "Enter");
  await desk.sees("#incident", /B 3.*noch nicht vollständig alarmiert/);
  await desk.sees("#proposal", "Brand Zimmer");
  const difference = await desk.proposedUnits();
  expect(difference).toContain("Cham 30/1");
  expect(difference).not.toContain("Hof 44/1");
  await desk.press("F9");
  await desk.sees(".forces", "Cham 30/1");
  expect(await desk.text("#incident")).not.toContain("noch nicht vollständig alarmiert");
  expect((await events("Alarmed")).at(-1)).toMatchObject({ purpose: "chain", requestedBy: "Hof 44/1" });

  await desk.focusIsOn("#incident-note");
  await desk.page.locator(".measure .tick").first().press("Enter");
  await desk.sees(".measure.is-done", "erledigt");
  expect((await stateOf(id)).measures.filter(({ doneAt }) => doneAt)).toHaveLength(1);
});

it("turns back one unit, then all that have not arrived", async () => {
  const id = await alarmed("B 3", "Chameregg");
  const [first, second, ...rest] = (await stateOf(id)).assignments.map(({ unit }) => unit);
  await report(first, 3, 4);
  await desk.sees("#incident .help-clock", "gehalten");
  await more("k");
  await desk.press("Enter");
  await desk.sees("dialog [role=alert]", "Wer hat abbestellt?");
  await desk.press("ArrowDown", "Tab", "ArrowRight", "Tab", "Space", "Enter");
  await desk.sees(".unit-marks", "abbestellt");
  await dialogIsGone();
  await more("k");
  await desk.type("Einsatzleiter");
  await desk.press("Enter");
  await expect
    .poll(() => events("UnitsTurnedBack"))
    .toMatchObject([
      { units: [second], requestedBy: "Chameregg 44/1" },
      { units: rest, requestedBy: "Einsatzleiter" },
    ]);
});

it("moves a unit to a more urgent call, and leaves the rest of the proposal ready", async () => {
  const first = await alarmed("B 1", "Hof", { priority: 3 });
  await report("hof-44-1", 3);
  await desk.takeCall("zimmer", "Chameregg");
  await desk.sees(".unit-row.is-unavailable", "Hof 44/1");
  await desk.press("F3");
  await goTo("Hof 44/1 abziehen", "ArrowDown");
  await desk.press("Enter");
  await desk.sees("dialog", "Der bisherige Einsatz braucht dann Ersatz");
  await desk.press("Enter");
  await desk.sees("#incident", /Brand Zimmer.*noch nicht vollständig alarmiert.*Hof 44\/1/);
  await dialogIsGone();
  const { assignments, tasks } = await stateOf(first);
  expect(assignments[0]).toMatchObject({ unit: "hof-44-1", release: "moved" });
  expect(tasks.map(({ kind }) => kind)).toContain("replacement");
  expect(await desk.proposedUnits()).toContain("Cham 30/1");
  await desk.press("F9");
  await desk.sees(".forces", "Cham 30/1");
});

it("proposes a replacement without asking who wants it", async () => {
  await alarmed("B 1", "Hof");
  await report("hof-44-1", 3, 4);
  await desk.sees("#incident .help-clock", "gehalten");
  await more("e");
  await desk.press("Space", "Enter");
  await desk.sees("#proposal .notice", "Ersatz für Hof 44/1");
  await desk.proposedUnits();
  await desk.press("F9");
  await desk.sees(".unit-marks", "Ersatz geregelt");
  expect((await events("Alarmed")).at(-1)).toMatchObject({ purpose: "replacement", replaces: ["hof-44-1"] });
});

it("corrects a wrong status, which stays struck through and no longer counts", async () => {
  const id = await alarmed("B 1", "Hof");
  await report("hof-44-1", 3, 4);
  await desk.sees(".lines li:first-child", "Status 4");
  await desk.press("F6", "Enter");
  await desk.focusIsOn("#incident-note");
  await desk.press("Shift+Tab", "Enter");
  await desk.sees("dialog blockquote", "Status 4");
  await desk.type("Noch auf Anfahrt");
  await desk.press("Enter");
  await desk.sees(".lines li:first-child", "Noch auf Anfahrt");
  await desk.sees("#incident .help-clock", "noch");
  await desk.page.reload();
  await desk.sees(".lines del", "Hof 44/1: Status 4");
  expect(await desk.all(".lines del")).toHaveLength(1);
  expect((await stateOf(id)).assignments[0].onSceneAt).toBeNull();
});

it("closes with a final report, and reopens with a reason", async () => {
  const id = await alarmed("B 1", "Hof");
  await report("hof-44-1", 3, 4);
  await desk.sees("#incident .help-clock", "gehalten");
  await act("Abschließen");
  await desk.focusIsOn("#close-report");
  await desk.type("Feuer aus");
  await desk.press("Enter");
  await desk.sees(".lines li", "Einsatzende: Feuer aus");
  await desk.focusIsOn("#call-keyword");
  await desk.press("F6");
  await goTo("Offen");
  await desk.press("ArrowRight");
  await desk.sees(".incident-row", "Abgeschlossen");
  await act("Wieder öffnen");
  await desk.focusIsOn("dialog input");
  await desk.type("Glutnester");
  await desk.press("Enter");
  await desk.sees(".unit-marks", "wieder gebucht");
  await desk.sees('.incident-row[aria-current="true"]', "Hof");
  expect((await stateOf(id)).state).toBe("open");
});

it("asks for a reason when the service does, and keeps the final report", async () => {
  await alarmed("B 2", "Hof", { phrase: "Brandmelder Landkreise" });
  await more("f");
  await desk.type("Hausmeister");
  await desk.press("Enter");
  await desk.sees("#incident .notice", "Fehlalarm gemeldet von Hausmeister");
  await dialogIsGone();
  await act("Abschließen");
  await desk.focusIsOn("#close-report");
  await desk.type("Kein Feuer");
  await desk.press("Enter");
  await desk.sees("dialog [role=alert]", "noch niemand eingetroffen");
  await desk.focusIsOn("#close-reason");
  await desk.type("Kommandant war zu Fuß dort");
  await desk.press("Enter");
  await desk.sees(".lines", /Kommandant war zu Fuß dort.*Einsatzende: Kein Feuer/);
});

it("opens what a brigade reports itself, and books a unit that came unasked", async () => {
  await desk.press("F2", "Shift+Tab", "Enter");
  await desk.focusIsOn("#form-unit");
  for (const text of ["roding 40/1", "Roding", "", "Ölspur"]) {
    await desk.type(text);
    await desk.press("Tab");
  }
  await desk.press("Enter");
  await desk.sees("#incident", /Eigenmeldung.*Ölspur.*Roding 40\/1/);
  await dialogIsGone();
  await more("o");
  await desk.type("cham 40/1");
  await desk.press("Enter", "Enter");
  await desk.sees('[aria-label="Nicht angefordert"]', "Cham 40/1");
  await dialogIsGone();
  await more("l");
  await desk.sees(".roll-call", "Florian Roding 40/1");
  expect(await desk.all(".roll-call li")).toHaveLength(1);
  expect(await events("Alarmed")).toEqual([]);
});
