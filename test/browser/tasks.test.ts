import { expect, it, vi } from "vitest";
import { openDesk } from "./desk.ts";
import { lookAt } from "./look.ts";
import { browser, centre, runShift } from "./shift.ts";

runShift();

const row = (kind) => `.task[data-kind="${kind}"]`;
const key = (unit, status) => centre.api.post(`/units/${unit}/status`, { status });
const dueTasks = async (kind) => (await centre.api.read("/tasks")).tasks.filter((task) => task.kind === kind);

/** There is no encoder here, so the failed alarms are settled first. */
async function alarm(keyword, zone) {
  const { id } = (await centre.api.post("/incidents", { keyword, location: { zone } })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  for (const task of await dueTasks("alarm-failed")) await centre.api.post(`/tasks/${task.id}`, { action: "done" });
  return id;
}

it("goes from silence to a replacement by keyboard, and alarms the one that it shows", async () => {
  const id = await alarm("B 1", "Hof");
  const desk = await openDesk(browser, centre);
  await centre.admin.request("PATCH", "/settings", { confirmWithinSeconds: 1 });
  const station = (await desk.text(`${row("unconfirmed-alarm")} .task-text >> nth=0`)).match(/von (.+) steht/)[1];
  const silent = `${row("unconfirmed-alarm")}:has-text("von ${station} steht")`;
  const shown = () => desk.all(`${silent} .task-replacement b`);
  await desk.sees(`${silent} .task-replacement`, /≈ \d+ min/);
  const [taken] = await shown();
  const { units } = await centre.api.read("/units");
  await key(units.find(({ name }) => name === taken).id, 6);
  let names;
  await vi.waitFor(async () => {
    names = await shown();
    expect(names).not.toEqual([]);
    expect(names).not.toContain(taken);
  }, 20_000);

  const before = (await centre.api.read(`/incidents/${id}`)).assignments.length;
  await lookAt(desk, "#tasks");
  await desk.press("F4");
  await desk.focusIsOn(`${silent} .task-next`);
  await desk.press("Enter");
  await desk.sees(row("tell-leadership"), `Schwierigkeiten bei der Alarmierung von ${station}`);
  const added = (await centre.api.read(`/incidents/${id}`)).assignments.slice(before);
  expect(added.map(({ unit }) => units.find((each) => each.id === unit).name)).toEqual(names);
  expect(desk.faults).toEqual([]);
});

it("shows who has a task on both desks, and lets it be taken over and given up", async () => {
  await key("roding-40-1", 3);
  const [desk, other] = [await openDesk(browser, centre), await openDesk(browser, centre)];
  const task = row("unrequested-turn-out");
  const press = async (at, name) => {
    await lookAt(at, "#tasks");
    await at.page.locator(task).getByRole("button", { name }).press("Enter");
  };
  await press(desk, "Übernehmen");
  await desk.sees(task, "Bei mir");
  await other.sees(task, `Bei ${await desk.text(".top-user")}`);
  expect(await other.all(`${task} button`)).toEqual([`Von ${await desk.text(".top-user")} übernehmen`]);
  await press(other, "übernehmen");
  await desk.sees(task, `Bei ${await other.text(".top-user")}`);
  await press(other, "Abgeben");
  await desk.sees(task, "Fahrt ohne Einsatz");
  expect((await dueTasks("unrequested-turn-out"))[0].claimedBy).toBeNull();
  await press(desk, "Fahrt ohne Einsatz");
  await other.page.locator('.tile[title^="Roding 40/1"] .icon-trip').first().waitFor();
});

it("refuses a click on a request that has just slid under the pointer", async () => {
  await key("roding-40-1", 5);
  await key("cham-40-1", 5);
  const desk = await openDesk(browser, centre);
  await lookAt(desk, "#radio");
  // The click comes from within the page, so that it follows the change at once however busy the machine is.
  await desk.page.evaluate(() => {
    const { x, y } = document.querySelector(".request .task-next").getBoundingClientRect();
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      document.elementFromPoint(x + 5, y + 5).dispatchEvent(new MouseEvent("click", { bubbles: true, detail: 1 }));
    });
    watcher.observe(document.querySelector('[aria-label="Sprechwünsche"]'), { childList: true });
  });
  await centre.api.post(`/tasks/${(await dueTasks("speech-request"))[0].id}`, { action: "done" });
  await desk.sees("#radio", "nichts ausgeführt");
  expect(await dueTasks("speech-request")).toMatchObject([{ unit: "cham-40-1" }]);
});

it("keeps a closed incident's task, and leads from a task to its form", async () => {
  const id = await alarm("B 1", "Hof");
  await centre.api.post("/units/hof-44-1/defect", { text: "Motorschaden" });
  await centre.api.post(`/incidents/${id}/close`, { reason: "Erledigt" });
  await centre.admin.request("PATCH", "/settings", { alarmWithinSeconds: 1 });
  await centre.api.post("/incidents", { keyword: "B 1", location: { zone: "Roding" } });
  const desk = await openDesk(browser, centre);
  await desk.sees(row("tell-leadership"), /Motorschaden.*Abgeschlossen · B 1/);
  await desk.sees(row("not-alarmed"), "Zum Vorschlag");
  await lookAt(desk, "#tasks");
  await desk.press("F4", "Enter");
  await desk.sees('[aria-label="Zu alarmieren"]', "Roding");
});

it("carries a report's Nachforderung into the proposal", async () => {
  const id = await alarm("B 1", "Hof");
  await centre.api.post(`/incidents/${id}/situation-reports`, {
    unit: "hof-44-1",
    situation: "Dach brennt",
    request: "1 Drehleiter",
  });
  const desk = await openDesk(browser, centre);
  await lookAt(desk, "#tasks");
  await desk.press("F4", "Enter");
  await desk.sees('[aria-label="Zu alarmieren"]', "DLK");
});

it("chimes once for a request, repeats a Notruf until it is claimed, and says when it is silent", async () => {
  const desk = await openDesk(browser, centre, (page) =>
    page.addInitScript(() => {
      globalThis.notes = [];
      const { start } = OscillatorNode.prototype;
      OscillatorNode.prototype.start = function (at) {
        if (this.context.state === "running") globalThis.notes.push(this.type);
        start.call(this, at);
      };
    }),
  );
  const notes = (wave) => desk.page.evaluate((type) => globalThis.notes.filter((each) => each === type).length, wave);
  await desk.type("b");
  await desk.page.getByRole("button", { name: "Ton ausschalten" }).waitFor();
  await key("roding-40-1", 5);
  await expect.poll(() => notes("sine")).toBe(2);
  await key("cham-40-1", 0);
  await expect.poll(() => notes("square")).toBeGreaterThanOrEqual(12);
  await desk.page.locator(row("emergency")).getByRole("button", { name: "Übernehmen" }).click();
  await desk.sees(row("emergency"), "Bei mir");
  const played = await notes("square");

  const { id } = (await centre.api.post("/incidents", { keyword: "B 1", location: { zone: "Hof" } })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  await expect.poll(() => notes("sawtooth")).toBeGreaterThanOrEqual(9);
  expect([await notes("square"), await notes("sine")]).toEqual([played, 2]);

  await desk.page.getByRole("button", { name: "Ton ausschalten" }).click();
  await desk.sees(".sound", "Ton aus");
  await key("cham-30-1", 0);
  await desk.sees(row("emergency"), "Cham 30/1");
  expect(await notes("square")).toBe(played);
});
