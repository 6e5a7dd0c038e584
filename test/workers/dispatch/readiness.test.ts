import { expect, it } from "vitest";
import { plainKeywordName } from "../../../schema/exercise-name.ts";
import { toSound } from "../../../workers/dispatch/alarm/sounding.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { mergeIncident } from "../../../workers/dispatch/incidents/duplicates.ts";
import { proposeForCall } from "../../../workers/dispatch/proposal/live-proposal.ts";
import { jobTextOf } from "../../../workers/dispatch/radio-desk/job-text.ts";
import { enterAbsence, signOff } from "../../../workers/dispatch/readiness/absences.ts";
import { announceExercise } from "../../../workers/dispatch/readiness/exercises.ts";
import { lastNoticeOf } from "../../../workers/papers/procedure.ts";
import { refusalOf, scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"] },
  keywords: { "B 2": [equipment("pa", 4)] },
});
const DAY = 24 * 60;

const propose = ({ context }, zone = "A") =>
  proposeForCall(context, { keyword: "B 2", location: { zone }, with: [], without: [] });
const proposed = (centre) => propose(centre).units.map(({ id }) => id);
const texts = (centre) => centre.dueTasks().map(({ text }) => text);
const off = (centre, id, more = {}) =>
  centre.run((context) => signOff(context, id, "a-lf", { reason: "Werkstatt", ...more }, "Kommandant"));
const on = (centre, id) => centre.run(() => [{ type: "AbsenceEnded", id }]);

it("passes over a vehicle that is signed off whatever its status, and still alarms the local brigade", () => {
  const centre = off(scenario(plan), "1").radio("a-lf", 1, 2);
  expect(proposed(centre)).toEqual(["b-lf"]);
  expect(propose(centre).passedOver).toContainEqual(expect.objectContaining({ reason: "Abgemeldet: Werkstatt" }));
  expect(centre.dispatch("B 2", "A").loops()).toEqual(["20000", "20001"]);
});

it("adds up what is signed off of an item, and takes no more than is left", () => {
  const centre = off(off(scenario(plan), "1", { equipment: "pa", amount: 1 }), "2", { equipment: "pa", amount: 2 });
  expect(propose(centre).units.map(({ covers }) => covers.pa)).toEqual([1, 4]);
  expect(refusalOf(() => off(centre, "3", { equipment: "pa", amount: 2 })).message).toContain("nur 1");
  expect(refusalOf(() => off(centre, "3", { equipment: "camera" })).message).toContain("nichts");
  expect(proposed(on(centre, "2"))).toEqual(["a-lf", "b-lf"]);
  expect(proposed(on(centre, "1"))).toEqual(["a-lf"]);
});

it("asks after a defect when it should be over, and never ends it by the clock", () => {
  const centre = off(scenario(plan), "1", { until: "2026-06-01T12:00:00.000Z" }).wait({ minutes: 119 });
  expect(centre.tasks()).toEqual([]);
  expect(texts(centre.wait({ minutes: 1 }))).toEqual(["Noch abgemeldet: A LF (Werkstatt). Nachfragen"]);
  expect(
    centre
      .act("absence", "ask")
      .wait({ minutes: DAY - 1 })
      .tasks(),
  ).toEqual([]);
  expect(proposed(centre.wait({ minutes: 1 }))).toEqual(["b-lf"]);
  expect(proposed(centre.act("absence", "done"))).toEqual(["a-lf"]);
  expect(centre.wait({ minutes: 9 * DAY }).tasks()).toEqual([]);
});

it("has the leadership told once of a defect of more than three days", () => {
  const tell = ["Länger abgemeldet: A LF (Werkstatt). KBM oder KBI verständigen"];
  const known = off(scenario(plan), "1", { until: "2026-06-08T10:00:00.000Z" });
  expect(texts(known)).toEqual(tell);
  expect(texts(known.act("absence").wait({ minutes: 7 * DAY }))).toEqual([expect.stringContaining("Nachfragen")]);
  const open = off(scenario(plan), "1").wait({ minutes: 3 * DAY - 1 });
  expect(texts(open)).toEqual([]);
  expect(texts(open.wait({ minutes: 1 }))).toEqual(tell);
  expect(texts(open.act("absence").wait({ minutes: 9 * DAY }))).toEqual([]);
});

it("begins and ends a planned absence by the clock, with a reminder, and leaves a defect standing", () => {
  const span = { from: "2026-06-01T11:00:00.000Z", until: "2026-06-01T16:00:00.000Z" };
  const absence = { id: "trip", station: "a", units: ["a-lf"], equipment: null, reason: "Ausflug", ...span };
  const centre = scenario(plan).run((context) => enterAbsence(context, { ...absence, isPlanned: true, by: "KBI" }));
  expect(proposed(centre.wait({ minutes: 59 }))).toEqual(["a-lf"]);
  expect(proposed(centre.wait({ minutes: 1 }))).toEqual(["b-lf"]);
  expect(texts(centre.wait({ minutes: 239 }))).toEqual([]);
  expect(texts(centre.wait({ minutes: 1 }))).toEqual(["Die Abmeldung endet am 01.06.2026 18:00 Uhr: A LF (Ausflug)"]);
  off(centre, "defect").wait({ minutes: 60 });
  expect([centre.unit("a-lf").signedOff, ...texts(centre)]).toEqual(["Werkstatt"]);
  expect(proposed(on(centre, "defect"))).toEqual(["a-lf"]);
});

it("has the police told of an exercise, and warns of it nearby from half an hour before to half an hour after", () => {
  const span = { from: "2026-06-02T10:00:00.000Z", until: "2026-06-02T12:00:00.000Z" };
  const about = { title: "Rauch", place: "Schule", contact: "Leitung, 0171", reserves: "B LF", done: [] };
  const exercise = { id: "x", station: "a", zone: "a", involvement: "alarm", ...span, ...about };
  const centre = scenario(plan).run((context) => announceExercise(context, exercise));
  expect(texts(centre.wait({ minutes: 719 }))).toEqual([]);
  expect(texts(centre.wait({ minutes: 1 }))).toEqual([expect.stringMatching(/^Polizei/)]);
  expect(propose(centre.act("exercise").wait({ minutes: 689 })).warnings).toBeUndefined();
  expect(propose(centre.wait({ minutes: 1 })).warnings).toEqual([
    "Angemeldete Übung in A: „Rauch“, Schule, 02.06.2026 12:00 bis 02.06.2026 14:00 Uhr. Rückfrage: Leitung, 0171. Reserve: B LF.",
  ]);
  expect(proposed(centre)).toEqual(["a-lf"]);
  expect(propose(centre, "C").warnings).toBeUndefined();
  expect(texts(centre.wait({ minutes: 30 }))).toEqual([expect.stringMatching(/^Übungsalarm auslösen/)]);
  expect(propose(centre.wait({ minutes: 149 })).warnings).toHaveLength(1);
  expect([propose(centre.wait({ minutes: 1 })).warnings, ...texts(centre)]).toEqual([undefined]);
});

it("says Übung aloud, on pagers and on displays, also after a change of keyword", () => {
  const centre = scenario(plan).dispatch("B 1", "A", { exercise: true });
  const { incident, context } = centre;
  expect(incident.announcement[1]).toBe("Übung, Übung, Übung");
  expect(toSound(context, { incident, job: { ...incident.jobs[0], programme: "text" } }).text).toMatch(/^Übung B 1/);
  centre.run((next) => correctCall(next, centre.current, { keyword: "B 2" }));
  expect(jobTextOf(centre.incident, false)).toMatch(/^Übung B 2;/);
  expect(plainKeywordName(centre.incident)).toBe("B 2");
  centre.open("B 1", "A");
  expect(refusalOf(() => mergeIncident(centre.context, centre.current, incident.id)).message).toContain("Übung");
});

it.each([
  ["none", "2027-03-28T22:30:00.000Z", "2027-03-28T21:59:59.000Z"],
  ["alarm", "2027-03-30T16:00:00.000Z", "2027-03-27T22:59:59.000Z"],
  ["escort", "2027-01-01T09:00:00.000Z", "2026-12-10T22:59:59.000Z"],
])("counts the lead time in the centre's whole days: %s", (involvement, from, last) => {
  expect(lastNoticeOf(from, involvement, "Europe/Berlin")).toBe(last);
});

it("tells a real call which units are bound only by an exercise", () => {
  const centre = scenario(plan).dispatch("B 2", "A", { exercise: true }).radio("a-lf", 3, 4);
  expect(propose(centre).warnings).toEqual([expect.stringMatching(/Übung B 2.*gebunden: A LF/)]);
  expect(propose(centre.close("Übungsende")).warnings).toBeUndefined();
});
