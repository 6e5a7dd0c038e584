import { randomUUID } from "node:crypto";
import { describe, expect, it, onTestFinished } from "vitest";
import { clientFor, startRadio } from "../../system/rig.ts";
import { useCentre } from "./fixture.ts";

const fixture = useCentre();

async function as(role, scope) {
  const { status, body } = await fixture.centre.admin.post("/tokens", { name: role, role, ...scope });
  expect(status, body.detail).toBe(201);
  return { ...clientFor(fixture.centre.base, body.token), token: body.token };
}
const commander = (station = "a") => as("commander", { station });
const inspector = (area = "west") => as("inspector", { area });
const planner = () => as("planner", { area: "district" });

const DAY = 86_400;
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();
const span = (from, until = from + 7200) => ({ from: inSeconds(from), until: inSeconds(until) });
const EVENT = { title: "Kellerbrand", zone: "a", place: "Schule", phone: "0171 1", contact: "Übungsleitung" };
const exercise = (days, more = {}) => ({
  kind: "exercise",
  ...EVENT,
  ...span(days * DAY),
  staysAvailable: true,
  ...more,
});
const CHANGE = { kind: "change", subject: "vehicles", text: "Neues LF ab Mai" };

const proposed = async () =>
  (await fixture.api.post("/proposals", { keyword: "B 1", location: { zone: "A" } })).body.units.map(({ id }) => id);
const titles = async (client, query = "") => (await client.read(`/papers${query}`)).papers.map(({ title }) => title);
const step = (client, { id }, name, note?) => client.post(`/papers/${id}/steps`, { step: name, note });

async function submit(client, form) {
  const { status, body } = await client.post("/papers", { form });
  expect(status, body.detail).toBe(201);
  return body;
}

describe("signing off", () => {
  it.each([{}, { equipment: "water" }])("changes the very next proposal, and back: %j", async (what) => {
    const own = await commander();
    expect(await proposed()).toEqual(["a-lf"]);
    const { body } = await own.post("/units/a-lf/sign-off", { reason: "Pumpe", ...what });
    expect(await proposed()).toContain("b-lf");
    expect((await own.read("/absences")).absences).toMatchObject([{ id: body.id, reason: "Pumpe" }]);
    await own.post(`/absences/${body.id}/end`);
    expect(await proposed()).toEqual(["a-lf"]);
  });

  it("is a brigade's own matter, and refuses nonsense", async () => {
    const [own, other] = [await commander(), await commander("b")];
    const { body } = await own.post("/units/a-lf/sign-off", { reason: "Pumpe" });
    expect((await other.read("/absences")).absences).toEqual([]);
    expect((await other.post(`/absences/${body.id}/end`)).status).toBe(403);
    expect((await other.post("/units/a-dlk/sign-off", { reason: "Pumpe" })).status).toBe(403);
    expect((await own.post("/units/a-lf/sign-off", { reason: "Pumpe" })).body.detail).toBe(
      "A LF ist schon abgemeldet.",
    );
    expect((await own.post("/units/a-dlk/sign-off", { reason: "x", until: inSeconds(-1) })).body.detail).toContain(
      "vorbei",
    );
    expect((await own.post("/units/a-dlk/sign-off", { reason: " " })).body.code).toBe("invalid-request");
  });
});

describe("papers", () => {
  it("puts an absence into force once the inspection approves, and lets the clock begin and end it", async () => {
    const [own, kbi] = [await commander(), await inspector()];
    const paper = await submit(own, { kind: "absence", reason: "Ausflug", ...span(1) });
    expect((await step(own, paper, "approve")).body.code).toBe("not-now");
    expect((await step(fixture.centre.admin, paper, "approve")).body.code).toBe("not-now");
    expect((await own.read("/absences")).absences).toEqual([]);
    expect((await step(kbi, paper, "approve")).body.state).toBe("approved");
    await expect.poll(proposed).toEqual(["b-lf"]);
    await step(own, paper, "withdraw");
    const ending = await submit(own, { kind: "absence", reason: "Lehrgang", ...span(-60, 3) });
    expect((await step(kbi, ending, "approve")).body.state).toBe("approved");
    const events = async () => (await fixture.api.journal()).map(({ event }) => event);
    await expect.poll(events).toContainEqual({ type: "AbsenceEnded", id: ending.id });
    expect(await proposed()).toEqual(["a-lf"]);
  });

  it("ties up only the units of a Sicherheitswache that cannot leave, until it is withdrawn", async () => {
    const [own, kbi] = [await commander(), await inspector()];
    const watch = { kind: "watch", ...EVENT, ...span(-60), units: ["a-lf"] };
    await step(kbi, await submit(own, { ...watch, staysAvailable: true }), "approve");
    expect(await proposed()).toEqual(["a-lf"]);
    const paper = await submit(own, { ...watch, staysAvailable: false });
    await step(kbi, paper, "approve");
    expect(await proposed()).toContain("b-lf");
    expect((await step(own, paper, "withdraw")).body.state).toBe("withdrawn");
    expect(await proposed()).toEqual(["a-lf"]);
  });

  it("holds exercises to their lead times, and signs off no units that are to be alarmed", async () => {
    const [own, kbi] = [await commander(), await inspector()];
    const refusal = async (form) => (await own.post("/papers", { form })).body.detail;
    expect(await refusal(exercise(0))).toContain("bis zum Vortag");
    expect(await refusal(exercise(1.5, { involvement: "alarm" }))).toContain("drei Tage vorher");
    expect(await refusal(exercise(15, { involvement: "escort" }))).toContain("bis zum 10. des Vormonats");
    expect(await refusal(exercise(9, { units: ["b-lf"] }))).toContain("kein Fahrzeug dieser Feuerwehr");
    expect(await refusal(exercise(9, { until: inSeconds(DAY) }))).toContain("nach dem Beginn");
    const paper = await submit(own, exercise(4, { involvement: "alarm", staysAvailable: false }));
    expect((await step(kbi, paper, "approve")).body.state).toBe("approved");
    expect((await own.read("/absences")).absences).toEqual([]);
    expect((await fixture.api.journal()).map(({ event }) => event.type)).toContain("ExerciseAnnounced");
    const large = await submit(own, exercise(70, { involvement: "escort" }));
    expect((await step(kbi, large, "decline")).body.code).toBe("reason-required");
    expect((await step(kbi, large, "decline", "Termin belegt")).body.history.at(-1).note).toBe("Termin belegt");
    expect((await step(kbi, large, "approve")).body.code).toBe("not-now");
  });

  it("says Übung on the Alarmfax", async () => {
    const { id } = await fixture.dispatch({ exercise: true });
    expect(await fixture.api.read(`/incidents/${id}/fax.txt`)).toContain("Übung B 1");
    expect(await fixture.api.read(`/incidents/${id}/fax.json`)).toMatchObject({
      isExercise: true,
      keyword: "Übung B 1",
    });
  });

  it("takes the Fragebogen to the Kreisbrandrat alone, and a change to the planner", async () => {
    const [own, kbr, office] = [await commander(), await inspector("district"), await planner()];
    const answers = [null, "Fax kam spät", null, null, null, null, null];
    const form = await submit(own, { kind: "questionnaire", number: "17", answers });
    expect(form.lines).toHaveLength(7);
    expect(form.lines[1]).toEqual(["Alarmfax und SMS", "Fax kam spät"]);
    const change = await submit(own, CHANGE);
    expect(await titles(kbr)).toEqual(["Fahrzeuge", "Einsatz 17"]);
    for (const other of [office, fixture.centre.admin, await inspector()]) {
      expect(await titles(other)).toEqual(["Fahrzeuge"]);
      expect((await other.request("GET", `/papers/${form.id}/paper.pdf`)).status).toBe(404);
    }
    expect(await titles(fixture.api)).toEqual([]);
    expect((await step(kbr, form, "finish")).body.state).toBe("done");
    expect((await step(office, change, "finish")).body.state).toBe("done");
    expect(await titles(own, "?state=submitted")).toEqual([]);
  });

  it("tells the district's authority of an unrequested turn-out once the incident is closed", async () => {
    const { id, number } = await fixture.dispatch();
    const booked = await fixture.api.post(`/incidents/${id}/turn-outs`, { unit: "c-tlf", as: "unrequested" });
    expect(booked.status, booked.body.detail).toBe(200);
    const office = await planner();
    expect(await titles(office)).toEqual([]);
    await fixture.api.post(`/incidents/${id}/close`, { reason: "Erledigt" });
    await expect.poll(() => titles(office)).toEqual([`Einsatz ${number}`]);
    const [notice] = (await office.read("/papers")).papers;
    expect(notice).toMatchObject({ station: "c", steps: ["finish"], form: { units: ["C TLF"] } });
  });

  it("shows a brigade only its own, stores a repeated paper once, and pages", async () => {
    const [own, other] = [await commander(), await commander("b")];
    const id = randomUUID();
    for (const _ of [1, 2]) await own.post("/papers", { id, form: CHANGE });
    expect(await titles(own)).toHaveLength(1);
    expect(await titles(other)).toEqual([]);
    expect(await titles(await inspector("east"))).toEqual([]);
    expect((await other.request("GET", "/papers?station=a")).status).toBe(403);
    expect((await other.post("/papers?station=a", { form: CHANGE })).status).toBe(403);
    expect((await other.post("/papers", { id, form: CHANGE })).status).toBe(404);
    expect((await other.request("GET", `/papers/${id}/paper.pdf`)).status).toBe(404);
    expect((await step(other, { id }, "withdraw")).status).toBe(404);
    await Promise.all(Array.from({ length: 30 }, () => submit(own, CHANGE)));
    const { papers, next } = await own.read("/papers");
    expect(papers).toHaveLength(30);
    expect(await own.read(`/papers?before=${next}`)).toMatchObject({ papers: [{ id }], next: null });
  });

  it("prints a paper", async () => {
    const own = await commander();
    const more = {
      units: ["a-lf", "a-dlk"],
      involvement: "alarm",
      reserves: "B LF",
      otherBrigades: "Domažlice",
      channel: "463",
      leader: "Kommandant",
      remark: "Verrauchung im Keller, zwei Darsteller. ".repeat(12),
    };
    const paper = await submit(own, exercise(9, more));
    await step(await inspector(), paper, "approve", "Reserve beachten");
    const response = await fetch(`${fixture.centre.base}/papers/${paper.id}/paper.pdf`, {
      headers: { Authorization: `Bearer ${own.token}` },
    });
    const pdf = Buffer.from(await response.arrayBuffer());
    expect(pdf.subarray(0, 5).toString()).toBe("%PDF-");
  });
});

describe("test alarms", () => {
  const weekly = { name: "Melder", target: "pagers", areas: ["west"], time: "12:00", weekdays: [6] };

  it("are kept by the planner within the district, with their next dates", async () => {
    const office = await planner();
    expect((await office.request("PUT", "/test-alarms/melder", weekly)).status).toBe(200);
    const [{ dates, loops, nextAt }] = (await fixture.api.read("/test-alarms")).schedules;
    const clock = new Intl.DateTimeFormat("de", {
      timeZone: "Europe/Berlin",
      weekday: "long",
      hour: "numeric",
      minute: "numeric",
    });
    expect(dates.map((at) => clock.format(new Date(at)))).toEqual(Array(5).fill("Samstag, 12:00"));
    expect([loops, nextAt]).toEqual([3, dates[0]]);
    expect((await office.request("PUT", "/test-alarms/melder", { ...weekly, time: "25:00" })).body.code).toBe(
      "invalid-request",
    );
    expect((await (await commander()).request("DELETE", "/test-alarms/melder")).status).toBe(403);
    expect((await office.request("DELETE", "/test-alarms/melder")).status).toBe(200);
    expect((await office.read("/test-alarms")).schedules).toEqual([]);
  });

  it("become a task when a brigade asks for one", async () => {
    await (await commander()).post("/test-wishes", { target: "sirens", note: "Neue Sirene" });
    expect((await fixture.api.read("/tasks")).tasks.map(({ text }) => text)).toContain(
      "A bittet um einen Probealarm der Sirenen: Neue Sirene",
    );
  });

  it("go through the agent to the encoder, loop by loop", async () => {
    const radio = await startRadio(fixture.centre, { pei: false });
    onTestFinished(radio.stop);
    await fixture.api.post("/test-runs", weekly);
    const events = async () =>
      (await fixture.api.journal()).map(({ event }) => event).filter(({ type }) => type.startsWith("Test"));
    await expect.poll(async () => (await events()).at(-1)).toMatchObject({ type: "TestEnded", stoppedBecause: null });
    expect((await events()).filter(({ isSent }) => isSent)).toHaveLength(3);
    await expect
      .poll(() => [...new Set(radio.simulator.output.match(/"2000\d"/g))].join())
      .toBe('"20000","20001","20002"');
  });
});
