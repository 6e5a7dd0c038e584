import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { centre, desk, runShift } from "./shift.ts";

runShift({ seated: true });

async function recordAsText() {
  const saved = desk.page.waitForEvent("download");
  await desk.page.getByRole("button", { name: "Protokoll als PDF" }).click();
  const file = await saved;
  expect(file.suggestedFilename()).toMatch(/^Einsatzprotokoll-\d{4}-00001\.pdf$/);
  return execFileSync("pdftotext", ["-layout", await file.path(), "-"], { encoding: "utf8" });
}

it("finds a closed incident by keyboard, prints its record, and says when its caller is erased", async () => {
  const { api, admin } = centre;
  const call = { keyword: "B 3", caller: "Erika Dvořáková", callerNumber: "09971 1234", notes: "Tiere im Stall" };
  const ids = [];
  for (const zone of ["Chameregg", "Roding"]) {
    const { id } = (await api.post("/incidents", { ...call, location: { zone } })).body;
    const { assignments } = (await api.post(`/incidents/${id}/alarm`)).body;
    for (const status of [3, 4, 1, 2]) await api.post(`/units/${assignments[0].unit}/status`, { status });
    await api.post(`/incidents/${id}/notes`, { text: `${"Rückruf bei Frau Dvořáková. ".repeat(70)}Schluss` });
    await api.post(`/incidents/${id}/close`, { reason: "Feuer aus" });
    ids.push(id);
  }
  for (const task of (await api.read("/tasks")).tasks.filter(({ incident }) => incident))
    await api.post(`/tasks/${task.id}`, { action: "done" });
  await expect.poll(async () => (await api.read("/archive")).incidents).toHaveLength(2);

  await desk.press("Shift+F6");
  await expect
    .poll(() => desk.all(".archive-hits b"))
    .toEqual([expect.stringContaining("Roding"), expect.stringContaining("Chameregg")]);
  await desk.press("ArrowDown");
  await desk.focusIsOn(".archive-hits li:first-child button");
  await desk.press("Enter");
  await desk.sees("#incident", "Roding");
  await desk.focusIsOn("#incident-note");
  await desk.press("Shift+F6");
  await desk.focusIsOn(".archive-search input");
  await desk.type("chameregg b3");
  await desk.press("Enter");
  await desk.sees("#incident h2", "-00001");
  await desk.focusIsOn("#incident-note");
  await desk.type("Frau Dvořáková anrufen");

  const record = await recordAsText();
  expect(record).toMatch(/Mitteiler +Erika Dvořáková, 09971 1234/);
  expect(record).toMatch(/Kräfte\n.*\n+.*( +\d\d:\d\d:\d\d){5}/);
  // This centre has no encoder.
  expect(record).toContain("Chameregg 44/1, Schleife nicht");
  expect(record).toContain("Schluss");
  const journal = await api.journal();
  const [, seq, hash] = /(\d+):([0-9a-f]{64})/.exec(record);
  expect(journal[seq - 1].hash).toBe(hash);
  for (const entry of journal.filter(({ incident, text }) => incident === ids[0] && text))
    expect(record).toMatch(new RegExp(`^\\f? *${entry.seq} +\\S`, "m"));

  await admin.request("PATCH", "/settings", { eraseAfterDays: 0 });
  await desk.sees("#incident .notice", "Löschfrist abgelaufen");
  await desk.sees("#incident .lines", "Notiz: [gelöscht]");
  expect(await desk.text("body")).not.toContain("Dvořáková");
  expect(await desk.page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain("Dvořáková");
  const erased = await recordAsText();
  expect(erased).toMatch(/Datenschutz +Mitteiler, Rufnummern und Freitexte wurden am/);
  expect(erased).not.toMatch(/Dvořáková|09971|Tiere/);
});
