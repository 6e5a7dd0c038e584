import { describe, expect, it } from "vitest";
import { moveUnit } from "../../../workers/dispatch/alarm/move-unit.ts";
import { reopenIncident } from "../../../workers/dispatch/incidents/close-incident.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { correctEntry } from "../../../workers/dispatch/incidents/correct-entry.ts";
import { addCall, mergeIncident, nearbyIncidents } from "../../../workers/dispatch/incidents/duplicates.ts";
import { jobsToSound, refusalOf, scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const measure = (text) => ({ text, when: "alarm", withinSeconds: 600 });
const plan = smallPlan({
  stations: { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"] },
  keywords: { "B 3": { needs: [equipment("water", 3000)], measures: [measure("Energieversorger")] } },
});
const correct = (centre, change) =>
  centre.run((context) => correctCall(context, centre.current, { revision: centre.incident.revision, ...change }));
const units = (centre) => centre.incident.assignments.map(({ unit }) => unit);

it("runs the Hilfsfrist from the call, and none for what is not time-critical", () => {
  expect(scenario(plan).open("B 1", "A", { callAgeSeconds: 45 }).incident.helpDueAt).toBe("2026-06-01T10:09:15.000Z");
  expect(scenario(plan).open("B 1", "A", { priority: 3 }).incident.helpDueAt).toBeNull();
});

describe("a second call", () => {
  it("is warned of open incidents near it, nearest first", () => {
    const centre = scenario(plan).open("B 1", "B").open("B 1", "A").open("B 1", "D").open("B 1", "A").close("doppelt");
    const { incidents } = nearbyIncidents(centre.context, { lat: 49, lon: 12.01 });
    expect(incidents.map(({ id, metres }) => [id, metres])).toEqual([
      ["incident-2", 730],
      ["incident-1", 1269],
    ]);
  });

  it("is added without touching the first, and a different keyword becomes a task", () => {
    const centre = scenario(plan).dispatch("B 1", "A", { notes: "Rauch" });
    centre.run((context) => addCall(context, centre.current, { keyword: "B 1", notes: "auch Rauch" }));
    expect([centre.incident.notes, centre.tasks()]).toEqual(["Rauch", []]);
    centre.run((context) => addCall(context, centre.current, { keyword: "B 3" }));
    expect(centre.dueTasks().map(({ text }) => text)).toEqual(["Ein weiterer Anruf meldet B 3: Stichwort prüfen"]);
  });

  it("raises that task only for more than is sent, and raising the keyword ends it", () => {
    const add = (centre, keyword) => centre.run((context) => addCall(context, centre.current, { keyword }));
    expect(add(scenario(plan).dispatch("B 3", "A"), "B 1").tasks()).toEqual([]);
    expect(correct(add(scenario(plan).dispatch("B 1", "A"), "B 3"), { keyword: "B 3" }).tasks()).toEqual(["pass-on"]);
  });

  it("that became an incident is merged with its units, waiting loops, deadlines and earlier clock", () => {
    const centre = scenario(plan)
      .open("B 1", "B")
      .alarm()
      .wait({ seconds: 5 })
      .open("B 1", "A")
      .alarm()
      .radio("a-lf", 3);
    centre.run((context) => mergeIncident(context, "incident-1", "incident-2"));
    expect(centre.state.incident("incident-1")).toMatchObject({ state: "closed", mergedInto: { id: "incident-2" } });
    expect([units(centre), centre.unit("b-lf").incident]).toEqual([["a-lf", "b-lf"], "incident-2"]);
    expect(jobsToSound(centre.context).map(({ loop }) => loop)).toEqual(["20000", "20001"]);
    expect(centre.incident.helpDueAt).toBe("2026-06-01T10:10:00.000Z");
    expect(centre.sound().wait({ seconds: 295 }).tasks()).toEqual(["unconfirmed-alarm b", "pass-on"]);
  });
});

it("keeps the loops that a merged duplicate has sounded", () => {
  const centre = scenario(plan).dispatch("B 1", "B").dispatch("B 1", "A");
  expect(centre.run((context) => mergeIncident(context, "incident-1", "incident-2")).loops()).toEqual([
    "20000",
    "20001",
  ]);
});

it("still calls the local brigade, with a vehicle, after a unit was moved to a new incident", () => {
  const centre = scenario(plan).dispatch("B 1", "B", { priority: 3 }).radio("b-lf", 3).open("B 1", "A");
  centre.run((context) => moveUnit(context, centre.current, { unit: "b-lf" }));
  expect(centre.wait({ minutes: 1 }).tasks()).toContain("not-alarmed");
  expect([units(centre.alarm()), centre.loops()]).toEqual([["b-lf", "a-lf"], ["20000"]]);
});

describe("correcting the call", () => {
  it("lets two dispatchers change different fields, and never the same one unseen", () => {
    const centre = scenario(plan).open("B 1", "A");
    correct(centre, { revision: 0, notes: "Hund im Haus" });
    correct(centre, { revision: 0, caller: "Nachbarin" });
    const refusal = refusalOf(() => correct(centre, { revision: 0, notes: "Gasflasche" }));
    expect([refusal.code, refusal.message]).toEqual(["edit-conflict", expect.stringContaining("„Hund im Haus“")]);
    expect(centre.incident).toMatchObject({ notes: "Hund im Haus", caller: "Nachbarin", revision: 2 });
  });

  it("to a higher keyword waits for the difference to be alarmed, in the name of who asked", () => {
    const centre = scenario(plan).dispatch("B 1", "A").radio("a-lf", 3, 4);
    correct(centre, { keyword: "B 3", requestedBy: "A LF" });
    expect(centre.wait({ minutes: 1 }).tasks()).toEqual(["not-alarmed", "pass-on"]);
    expect([units(centre.alarm()), centre.tasks()]).toEqual([["a-lf", "b-lf", "c-lf"], ["pass-on"]]);
    expect(centre.timeline().at(-1)).toBe("Alarmiert: B LF, C LF. Angefordert von A LF");
  });

  it("to a lower keyword sends nobody home, and drops its measures", () => {
    const centre = correct(scenario(plan).dispatch("B 3", "A"), { keyword: "B 1" });
    expect([units(centre).length, centre.incident.measures, centre.incident.awaitingAlarm]).toEqual([3, [], null]);
    expect(centre.timeline()).toContain("Geändert: Stichwort „B 1“ (vorher Stichwort „B 3“)");
  });

  it("twice leaves one announcement, of what holds now", () => {
    const centre = scenario(plan).dispatch("B 1", "A");
    for (const change of [{ keyword: "B 3" }, { priority: 2 }, { keyword: "B 1", priority: 2 }])
      correct(centre, change);
    expect(centre.dueTasks().map(({ text }) => text)).toEqual(["Änderung durchsagen: Stichwort „B 1“, Priorität „2“"]);
  });

  it("to a lower keyword does not ask again for those who have done their work", () => {
    const centre = scenario(plan).dispatch("B 3", "A");
    for (const unit of ["a-lf", "b-lf", "c-lf"]) centre.radio(unit, 3, 4, 1, 2);
    expect(correct(centre, { keyword: "B 1" }).incident.awaitingAlarm).toBeNull();
  });

  it("to another place tells those on the way, and calls for that place's brigade", () => {
    const centre = correct(scenario(plan).dispatch("B 1", "A").radio("a-lf", 3), { location: { zone: "D" } });
    expect(centre.dueTasks().map(({ text }) => text)).toEqual(["Änderung durchsagen: Einsatzort „D“"]);
    expect(units(centre.alarm())).toEqual(["a-lf", "d-lf"]);
  });
});

it("corrects a wrong status by a new entry, which takes its time back and erases nothing", () => {
  const centre = scenario(plan).dispatch("B 1", "A").radio("a-lf", 3).wait({ seconds: 10 }).radio("a-lf", 4);
  const wrong = centre.journal.findLast(({ event }) => event.status === 4);
  centre.run((context) => correctEntry(context, centre.current, wrong, "verdrückt")).radio("a-lf", 3);
  expect(centre.incident.assignments[0]).toMatchObject({ enRouteAt: "2026-06-01T10:00:00.000Z", onSceneAt: null });
  expect(centre.timeline()).toEqual(expect.arrayContaining([wrong.text, `Berichtigung zu „${wrong.text}“: verdrückt`]));
  expect(centre.wait({ minutes: 6 }).tasks()).toEqual([]);
});

describe("after closing", () => {
  it("the way home and the Rüstzeit still reach the incident", () => {
    const centre = scenario(plan).dispatch("B 1", "A").radio("a-lf", 3, 4).close();
    centre.radio("a-lf", 6).wait({ minutes: 25 }).radio("a-lf", 2);
    expect(centre.timeline().at(-1)).toBe("A LF: Status 2 (Wache an), Rüstzeit 25 min");
  });

  it("reopening takes back the units that are still there", () => {
    const centre = scenario(plan).dispatch("B 3", "A").radio("a-lf", 3, 4).radio("b-lf", 3, 4).close().radio("b-lf", 1);
    centre.run((context) => reopenIncident(context, centre.current, "Glutnest"));
    expect(["a-lf", "b-lf", "c-lf"].map((unit) => centre.unit(unit).incident)).toEqual(["incident-1", null, null]);
  });
});
