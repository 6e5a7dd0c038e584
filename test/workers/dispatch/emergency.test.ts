import { describe, expect, it } from "vitest";
import { activatePlan } from "../../../workers/dispatch/activate-plan.ts";
import { echoStepFor } from "../../../workers/dispatch/agents/spooled-signals.ts";
import { closingAction, repeatAction } from "../../../workers/dispatch/emergency/actions.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { Outage } from "./outage.ts";
import { jobsToSound, scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const stations = { A: ["lf"], B: ["lf"], C: ["tlf"], D: ["lf"] };
const plan = smallPlan({
  stations,
  keywords: { "B 2": [equipment("water", 1500)], "B 3": [equipment("water", 3000)] },
});
const conflicts = (centre) => centre.dueTasks().filter(({ kind }) => kind === "emergency-conflict");
const conflictTexts = (centre) => conflicts(centre).map(({ text }) => text);

describe("what emergency mode did", () => {
  it("enters the journal with its own times, and sounds nothing again", () => {
    const outage = new Outage(scenario(plan)).wait({ minutes: 1 }).dispatch("B 2", "A");
    outage.wait({ minutes: 2 }).radio("a-lf", 3).radio("b-lf", 3).wait({ minutes: 3 }).radio("a-lf", 4);
    const centre = outage.wait({ minutes: 1 }).reconnect();
    expect(centre.incident).toMatchObject({
      number: "2026-00001",
      emergencyNumber: "2026-00001",
      openedAt: "2026-06-01T10:01:00.000Z",
      assignments: [
        { unit: "a-lf", enRouteAt: "2026-06-01T10:03:00.000Z", onSceneAt: "2026-06-01T10:06:00.000Z" },
        { unit: "b-lf", enRouteAt: "2026-06-01T10:03:00.000Z" },
      ],
    });
    expect(centre.incident.jobs.map(({ state }) => state)).toEqual(["confirmed", "confirmed"]);
    expect([jobsToSound(centre.context), conflicts(centre)]).toEqual([[], []]);
    expect(centre.journal.find(({ event }) => event.type === "Alarmed")).toMatchObject({
      at: "2026-06-01T10:07:00.000Z",
      occurredAt: "2026-06-01T10:01:00.000Z",
      actor: { name: "Notbetrieb" },
    });
  });

  it("gets the next free number, and names the one that it had", () => {
    const centre = scenario(plan);
    const outage = new Outage(centre).open("B 1", "A");
    centre.open("B 1", "D");
    expect(outage.reconnect().timeline()[0]).toContain("Einsatz 2026-00002 (im Notbetrieb 2026-00001) eröffnet");
  });

  it("goes on with an incident of the centre's, whose waiting call it replaces", () => {
    const outage = new Outage(scenario(plan).open("B 1", "A").alarm());
    outage.enter(repeatAction(outage.context, outage.current, "a")).sound();
    outage.enter({ type: "corrected", incident: outage.current, keyword: "B 2", revision: 0 }).alarm().sound();
    const centre = outage.reconnect();
    expect(centre.incident.jobs.map(({ loop, state }) => `${loop} ${state}`)).toEqual([
      "20000 cancelled",
      "20000 sent",
      "20001 sent",
    ]);
    expect([centre.incident.keywordName, conflicts(centre)]).toEqual(["B 2", []]);
  });

  it("closes an incident, and clears a request to speak that was answered", () => {
    const outage = new Outage(scenario(plan)).dispatch("B 1", "A").radio("a-lf", 3, 4, 5);
    outage.enter({ type: "answered", unit: "a-lf" }).enter({ type: "status-entered", unit: "a-lf", status: 1 });
    const centre = outage.enter(closingAction(outage.context, outage.current, {})).reconnect();
    expect([centre.incident.state, centre.tasks()]).toEqual(["closed", []]);
    expect(centre.unit("a-lf")).toMatchObject({ status: 1, available: true, letter: null });
  });

  it("settles a failed call and a stranger's Notruf", () => {
    const outage = new Outage(scenario(plan)).open("B 2", "A").alarm();
    for (const { id } of outage.incident.jobs) outage.hear({ kind: "job-failed", job: id, detail: "Kabel" });
    outage.hear({ kind: "emergency-button", issi: "99" });
    outage.enter({ type: "stranger-answered", task: outage.dueTasks()[0].id });
    outage.enter({ type: "reached", incident: outage.current, station: "a" });
    expect([outage.tasks(), outage.reconnect().tasks()]).toEqual(Array(2).fill(["alarm-failed b", "tell-leadership"]));
  });

  it("keeps its times though the other agent reported the same statuses first", () => {
    const centre = scenario(plan);
    const outage = new Outage(centre).dispatch("B 1", "A").wait({ minutes: 1 });
    centre.wait({ minutes: 1 }).radio("a-lf", 3).radio("d-lf", 6);
    const echoes = outage.radio("a-lf", 3).radio("d-lf", 6).spool.splice(-2);
    outage.reconnect().run(...echoes.map(echoStepFor));
    expect(centre.incident.assignments[0].enRouteAt).toBe("2026-06-01T10:01:00.000Z");
    expect(centre.journal.filter(({ event }) => event.unit === "d-lf" && event.status === 6)).toHaveLength(1);
  });
});

describe("a conflict becomes a task", () => {
  it("where the centre's alarm for the same unit never sounded, and then never does", () => {
    const centre = scenario(plan);
    const outage = new Outage(centre).dispatch("B 1", "A");
    const other = centre.open("B 1", "D").alarm({ units: ["a-lf", "d-lf"], reason: "x" }).current;
    outage.reconnect();
    expect(centre.unit("a-lf").incident).toBe(outage.current);
    expect(conflicts(centre)).toMatchObject([
      { incident: other, text: expect.stringContaining("hier abgezogen: A LF") },
    ]);
    expect(centre.tasks()).toContain("replacement a");
    expect(jobsToSound(centre.context).map(({ loop }) => loop)).toEqual(["20003"]);
  });

  it("on both incidents where the brigade has heard both alarms", () => {
    const centre = scenario(plan);
    const outage = new Outage(centre).dispatch("B 1", "A");
    const other = centre
      .open("B 1", "D")
      .alarm({ units: ["a-lf"], reason: "x" })
      .sound().current;
    outage.reconnect();
    expect(centre.unit("a-lf").incident).toBe(other);
    expect(
      conflicts(centre)
        .map(({ incident }) => incident)
        .sort(),
    ).toEqual([outage.current, other]);
  });

  it("once for all units alike, and goes with the incident's closing", () => {
    const centre = scenario(plan);
    const outage = new Outage(centre).dispatch("B 2", "A");
    const other = centre.dispatch("B 2", "A").current;
    expect(conflictTexts(outage.reconnect())).toEqual(Array(2).fill(expect.stringMatching(/klären: A LF, B LF$/)));
    expect(conflicts(centre.close("Doppelt")).map(({ incident }) => incident)).toEqual([other]);
  });

  it.each([
    ["both opened the same event", (centre) => centre.wait({ seconds: 5 }).open("B 1", "A"), "womöglich derselbe"],
    ["the unit had signed off", (centre) => centre.voice("a-lf", 6), "nicht einsatzbereit"],
  ])("where %s", (_, meanwhile, words) => {
    const centre = scenario(plan);
    const outage = new Outage(centre).wait({ minutes: 1 }).dispatch("B 1", "A");
    meanwhile(centre);
    expect(conflictTexts(outage.reconnect())).toEqual([expect.stringContaining(words)]);
  });

  it("where it alarmed for an incident that the centre had closed, which opens again", () => {
    const centre = scenario(plan).open("B 1", "A");
    const outage = new Outage(centre).alarm().sound();
    centre.close("Fehlanruf");
    expect(outage.reconnect().incident).toMatchObject({ state: "open", assignments: [{ unit: "a-lf" }] });
    expect(conflictTexts(centre)).toEqual([expect.stringContaining("abgeschlossen hatte")]);
  });

  it("where it closed an incident to which the centre had sent more", () => {
    const centre = scenario(plan).dispatch("B 1", "A");
    const outage = new Outage(centre);
    outage.enter(closingAction(outage.context, outage.current, { reason: "Erledigt" }));
    centre.alarm({ named: ["c-tlf"], requestedBy: "EL" });
    expect(outage.reconnect().incident.state).toBe("open");
    expect(conflictTexts(centre)).toEqual([expect.stringMatching(/Abschluss des Einsatzes: Erledigt.*C TLF/)]);
  });

  it("where both changed the keyword", () => {
    const centre = scenario(plan).dispatch("B 1", "A");
    const outage = new Outage(centre);
    outage.enter({ type: "corrected", incident: outage.current, keyword: "B 2", revision: 0 });
    centre.run((context) => correctCall(context, centre.current, { keyword: "B 3", revision: 0 }));
    expect(conflictTexts(outage.reconnect())).toEqual([expect.stringMatching(/Änderung auf B 2.*„B 3“/)]);
  });

  it("where a new plan lacks its keyword, place and unit", () => {
    const centre = scenario(plan);
    const outage = new Outage(centre).dispatch("B 2", "D");
    centre.index = new PlanIndex(smallPlan({ stations: { A: ["lf"], B: ["lf"], C: ["tlf"] } }));
    centre.run(({ state }) => activatePlan(state, centre.index, 2, ""));
    expect(outage.reconnect().incident).toMatchObject({
      keywordName: "B 2",
      location: { zone: "c", label: "D" },
      assignments: [{ unit: "c-tlf" }],
    });
    expect(conflictTexts(centre)).toEqual(Array(2).fill(expect.stringContaining("nicht mehr im Alarmplan")));
  });

  it("with its words, where the centre no longer knows the incident; and the spool goes on", () => {
    const outage = new Outage(scenario(plan)).open("B 1", "A");
    outage.enter({ type: "noted", incident: outage.current, text: "Gasflasche im Keller" }).radio("b-lf", 6);
    outage.spool.shift();
    const centre = outage.reconnect();
    expect(conflicts(centre)).toMatchObject([
      { incident: null, text: expect.stringContaining("Gasflasche im Keller") },
    ]);
    expect(centre.unit("b-lf").status).toBe(6);
  });
});
