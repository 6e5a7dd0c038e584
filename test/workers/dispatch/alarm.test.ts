import { describe, expect, it } from "vitest";
import { reportJob } from "../../../workers/dispatch/alarm/jobs.ts";
import { changeAgent, DEVICES, jobsToSound, refusalOf, scenario } from "./scenario.ts";
import { equipment, officer, smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf", "tlf"], KBM: [{ type: "kbm", area: "west" }], B: ["lf"], C: ["mzf", "dlk"] },
  groups: [{ id: "messen", members: ["c-mzf", "c-dlk"], loops: ["29232"] }],
  loops: [{ code: "29232", programme: "pager", station: "c", fromUnits: null }],
  keywords: {
    "B 3": {
      needs: [equipment("water", 4000), officer(1, "kbm")],
      measures: [
        { text: "Energieversorger verständigen", when: "alarm", withinSeconds: 600 },
        { text: "Kaminkehrer anfragen", when: "alarm", withinSeconds: 1200 },
      ],
    },
    Messen: [{ kind: "group", group: "messen" }],
    Ölspur: { needs: [], priority: 3 },
  },
});

describe("alarming", () => {
  it("sounds loops by the number of vehicles, the local brigade first and officers last", () => {
    expect(scenario(plan).dispatch("B 1", "A").loops()).toEqual(["20000"]);
    expect(scenario(plan).dispatch("B 3", "A").loops()).toEqual(["20000", "21000", "20002", "20001"]);
  });

  it("calls a Dispogruppe by its own loop", () => {
    expect(scenario(plan).dispatch("Messen", "A").loops()).toEqual(["20000", "29232"]);
  });

  it("alarms a local brigade without vehicles by its smallest way", () => {
    const centre = scenario(plan).radio("a-lf", 6).radio("a-tlf", 6).dispatch("B 1", "A");
    expect(centre.loops()).toEqual(["20000", "20002"]);
    expect(centre.incident.announcement).toContain("Einsatz für Feuerwehr A, Florian B LF");
  });

  it("announces phrase, place and units, and says when to drive without blue lights", () => {
    const centre = scenario(plan).dispatch("Ölspur", "B", { phrase: "Öl auf Straße" });
    expect(centre.incident.announcement).toEqual([
      "Hier Leitstelle Muster",
      "Öl auf Straße",
      "B",
      "Einsatz für Florian B LF",
      "Einsatz ohne Blau",
    ]);
    expect(scenario(plan).dispatch("B 1", "B", { priority: 2 }).incident.announcement.at(-1)).toBe("Einsatz ohne Blau");
  });

  it("needs a reason to depart from the proposal, and records it with what is then missing", () => {
    const centre = scenario(plan).open("B 3", "A");
    expect(refusalOf(() => centre.alarm({ units: ["a-lf"], reason: "" })).code).toBe("reason-required");
    centre.alarm({ units: ["a-lf", "kbm-kbm", "c-mzf"], reason: "Straße gesperrt" });
    expect(centre.timeline()[1]).toBe(
      "Alarmiert: A LF, KBM KBM, C MZF. Abweichend vom Vorschlag (ohne A TLF, B LF; mit C MZF): Straße gesperrt. Nicht verfügbar: 3.000 l water",
    );
  });

  it("alarms the local brigade whatever the dispatcher chooses", () => {
    expect(
      scenario(plan)
        .open("B 1", "A")
        .alarm({ units: ["b-lf"], reason: "näher" })
        .loops(),
    ).toEqual(["20000", "20002"]);
  });

  it("alarms nothing if one unit is taken or not ready, and offers a fresh proposal", () => {
    const centre = scenario(plan).dispatch("B 1", "A").radio("c-mzf", 6).open("B 1", "A");
    for (const taken of ["a-lf", "c-mzf"]) {
      const refusal = refusalOf(() => centre.alarm({ units: ["b-lf", taken], reason: "x" }));
      expect([refusal.code, refusal.proposal.units[0].id]).toEqual(["unit-taken", "a-tlf"]);
    }
    expect([centre.unit("b-lf").available, centre.loops()]).toEqual([true, []]);
  });

  it("has nothing more to alarm the second time", () => {
    expect(refusalOf(() => scenario(plan).dispatch("B 3", "A").alarm()).code).toBe("nothing-to-alarm");
  });

  it("sounds urgent incidents first", () => {
    const centre = scenario(plan).open("Ölspur", "B").alarm().wait({ seconds: 1 }).open("B 1", "A").alarm();
    expect(jobsToSound(centre.context).map(({ loop }) => loop)).toEqual(["20000", "20002"]);
  });
});

describe("no silent failure", () => {
  const first = ({ state }) => state.incident("incident-1").jobs[0].id;
  const fail = (context) => reportJob(context, { kind: "job-failed", job: first(context), detail: "Kabel ab" });

  it("makes a task of an incident that nobody alarms for, and wants a reason to close it", () => {
    const centre = scenario(plan).open("B 1", "A");
    expect(centre.wait({ seconds: 59 }).tasks()).toEqual([]);
    expect(centre.wait({ seconds: 1 }).tasks()).toEqual(["not-alarmed"]);
    expect(refusalOf(() => centre.close()).code).toBe("reason-required");
    expect(centre.close("Böswilliger Anruf").tasks()).toEqual([]);
  });

  it("makes a task of a failed call at once, and repeats it under a new id", () => {
    const centre = scenario(plan).open("B 1", "A").alarm().run(fail);
    expect(centre.dueTasks().map(({ text }) => text)).toEqual([
      "A: Schleife 20000 nicht ausgelöst. Kabel ab",
      "KBM KBM verständigen: Schwierigkeiten bei der Alarmierung von A",
    ]);
    centre.act("alarm-failed", "repeat-alarm").act("tell-leadership");
    expect([centre.tasks(), jobsToSound(centre.context).map(({ id }) => id)]).toEqual([
      [],
      [centre.incident.jobs[1].id],
    ]);
  });

  it("makes a task of a call that the agent keeps, and gives it up when it is of no use", () => {
    const centre = scenario(plan).open("B 1", "A").alarm();
    expect(centre.wait({ seconds: 9 }).tasks()).toEqual([]);
    expect(centre.wait({ seconds: 1 }).tasks()).toEqual(["alarm-failed a"]);
    expect(centre.wait({ minutes: 5 }).incident.jobs[0].state).toBe("failed");
    expect(jobsToSound(centre.context)).toEqual([]);
  });

  it("says at once that nothing can sound without the agent, and sounds it when the agent is back", () => {
    const centre = scenario(plan)
      .run((context) => changeAgent(context, null))
      .open("B 1", "A")
      .alarm();
    expect(centre.tasks()).toEqual(["alarm-failed a", "radio-down"]);
    expect(
      centre
        .wait({ seconds: 30 })
        .run((context) => changeAgent(context, DEVICES))
        .sound()
        .tasks(),
    ).toEqual([]);
  });

  it("journals a call that may have gone out twice", () => {
    const twice = (context) => reportJob(context, { kind: "job-sent", job: first(context), maybeTwice: true });
    const centre = scenario(plan).open("B 1", "A").alarm().run(twice, twice, fail);
    expect(centre.timeline().slice(2)).toEqual(["Melder 20000 (A) ausgelöst, womöglich zum zweiten Mal"]);
  });

  it("gives each brigade five minutes to confirm, and officers no deadline", () => {
    const centre = scenario(plan).dispatch("B 3", "A").radio("a-tlf", 3).radio("a-lf", 3);
    expect(centre.wait({ seconds: 299 }).tasks()).toEqual([]);
    expect(centre.wait({ seconds: 1 }).tasks()).toEqual(["unconfirmed-alarm b"]);
    expect(centre.radio("b-lf", 5).tasks()).toEqual(["speech-request b-lf"]);
  });

  it("has measures fall due after 10 and 20 minutes, until they are done", () => {
    const centre = scenario(plan).dispatch("B 3", "A").radio("a-lf", 3).radio("a-tlf", 3).radio("b-lf", 3);
    expect(
      centre
        .wait({ minutes: 10 })
        .dueTasks()
        .map(({ text }) => text),
    ).toEqual(["Energieversorger verständigen"]);
    expect(
      centre
        .act("measure")
        .wait({ minutes: 10 })
        .dueTasks()
        .map(({ text }) => text),
    ).toEqual(["Kaminkehrer anfragen"]);
  });

  it("takes waiting calls back when the incident is closed", () => {
    const centre = scenario(plan).open("B 1", "A").alarm().close();
    expect([jobsToSound(centre.context), centre.incident.jobs[0].state]).toEqual([[], "cancelled"]);
  });
});
