import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Job } from "../../../schema/agent-protocol.ts";
import { DisplayText } from "../../../schema/basics.ts";
import { moveUnit } from "../../../workers/dispatch/alarm/move-unit.ts";
import { turnBack } from "../../../workers/dispatch/alarm/turn-back.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { mergeIncident } from "../../../workers/dispatch/incidents/duplicates.ts";
import { hearSignal, jobsForVehicles } from "../../../workers/dispatch/radio.ts";
import { jobTextOf } from "../../../workers/dispatch/radio-desk/job-text.ts";
import { sendText } from "../../../workers/dispatch/radio-desk/texts.ts";
import { DEVICES, refusalOf, Scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const LF = "a-lf";
const JOB = "B 1; Brand Wiese; A; mit Sondersignal; Nr. 2026-00001";
const plan = smallPlan({
  stations: { A: ["lf"], B: ["lf"], C: [{ type: "lf", issi: null }] },
  keywords: { "B 4": [equipment("water", 3000)] },
});

/** Signals are for the LF's current text, unless they name another. */
class Desk extends Scenario {
  radioIs(change) {
    const devices = [...DEVICES, { name: "TETRA", abilities: ["display-text"], connected: true, ...change }];
    return this.run(() => [{ type: "AgentChanged", connected: true, devices }]);
  }

  get text() {
    return this.unit(LF).text;
  }

  waiting() {
    return jobsForVehicles(this.context).flatMap((job) => Job.parse(job).text ?? []);
  }

  hear(what, job = this.text.id) {
    const signal = {
      sent: { kind: "job-sent", maybeTwice: false },
      refused: { kind: "job-failed", detail: "Kein Netz" },
      failed: { kind: "text-report", outcome: "failed", detail: "Nicht erreichbar" },
    }[what] ?? { kind: "text-report", outcome: what };
    return this.run((context) => hearSignal(context, { ...signal, job }, this.now));
  }

  write(text, unit = LF) {
    return this.run((context) => sendText(context, unit, { text, flash: true }));
  }

  correct(change) {
    return this.run((context) => correctCall(context, this.current, { revision: this.incident.revision, ...change }));
  }

  turnBack() {
    return this.run((context) => turnBack(context, this.current, { requestedBy: "EL" }));
  }

  textTasks() {
    return this.dueTasks().flatMap(({ kind, text }) => (kind === "text-failed" ? text : []));
  }

  lines() {
    return this.journal.flatMap(({ event, text }) => (event.type === "TextChanged" && text) || []);
  }
}

const desk = (change) => new Desk(plan).radioIs(change);
const alarmed = () => desk().dispatch("B 1", "A", { phrase: "Brand Wiese" });
const onTheWay = () => alarmed().hear("sent").radio(LF, 3);

describe("the job", () => {
  it("goes to each alarmed unit with an ISSI, where a radio serves its station, and makes no line", () => {
    const centre = desk().dispatch("B 4", "A", { priority: 2 });
    expect(jobsForVehicles(centre.context)).toMatchObject(
      ["7000000", "7000100"].map((issi) => ({
        kind: "display-text",
        issi,
        text: "B 4; A; ohne Sondersignal; Nr. 2026-00001",
        flash: false,
        district: "Landkreis",
      })),
    );
    expect(centre.hear("sent").hear("received").hear("read").lines()).toEqual([]);
    for (const without of [new Desk(plan), desk({ districts: ["Anderswo"] })]) {
      expect(without.dispatch("B 4", "A").radio(LF, 3).text).toBeUndefined();
    }
  });

  it("follows letters, and goes to units that are out first", () => {
    const centre = desk().radio("b-lf", 1).dispatch("B 4", "A");
    expect(jobsForVehicles(centre.context).map(({ kind, issi }) => `${kind} ${issi}`)).toEqual([
      "letter 7000100",
      "display-text 7000100",
      "display-text 7000000",
    ]);
  });

  it.each(["sent", "failed", "refused"])("is no task while parked (%s), and goes again with 3", (fate) => {
    const centre = alarmed().hear(fate).wait({ minutes: 2 });
    expect([centre.textTasks(), centre.lines(), centre.waiting()]).toEqual([[], [], []]);
    expect([centre.radio(LF, 3).waiting(), centre.textTasks()]).toEqual([[JOB], []]);
    expect(centre.hear("sent").radio(LF, 3).waiting()).toEqual([]);
  });

  it("goes again with a 1 from the station, but not once it has arrived", () => {
    expect(alarmed().hear("failed").radio(LF, 1).waiting()).toEqual([JOB]);
    expect(alarmed().hear("received").radio(LF, 1, 3).waiting()).toEqual([]);
  });

  it("goes again after a correction that the crew must know, and after a move", () => {
    const centre = onTheWay().hear("received");
    expect(centre.correct({ caller: "Nachbar" }).waiting()).toEqual([]);
    expect(centre.correct({ location: { zone: "B" } }).waiting()).toEqual([`ÄNDERUNG: ${JOB.replace("; A;", "; B;")}`]);
    expect(centre.correct({ keyword: "B 4" }).waiting()).toEqual([
      "ÄNDERUNG: B 4; B; mit Sondersignal; Nr. 2026-00001",
    ]);
    centre.open("B 1", "C").run((context) => moveUnit(context, centre.current, { unit: LF, reason: "näher" }));
    expect([centre.waiting(), centre.textTasks()]).toEqual([["B 1; C; mit Sondersignal; Nr. 2026-00002"], []]);
  });

  it.each([
    ["turned back", (centre) => centre.turnBack()],
    ["home again", (centre) => centre.radio(LF, 2)],
    ["released by closing", (centre) => centre.close("Irrtum")],
  ])("is dropped if it still waits when the unit is %s", (_, end) => {
    const centre = end(onTheWay());
    expect(centre.waiting()).toEqual([]);
    expect([centre.wait({ seconds: 0 }).text.state, centre.textTasks(), centre.lines()]).toEqual(["dropped", [], []]);
  });

  it("is a task 30 s after sending to a unit that is out, until its report comes", () => {
    const centre = onTheWay().wait({ seconds: 20 }).hear("sent");
    expect(centre.wait({ seconds: 29 }).textTasks()).toEqual([]);
    expect(centre.wait({ seconds: 1 }).textTasks()).toEqual([
      `Auftrag an A LF ohne Zustellbestätigung: über Funk durchgeben. „${JOB}“`,
    ]);
    expect(centre.hear("received").textTasks()).toEqual([]);
  });

  it("is a task at once if it fails a unit that is out, and can be sent again or read out", () => {
    const centre = onTheWay().hear("failed");
    expect([centre.act("text-failed", "ask").waiting(), centre.textTasks()]).toEqual([[JOB], []]);
    expect(centre.radioIs({ connected: false }).wait({ seconds: 60 }).textTasks()).toHaveLength(1);
    expect(centre.unit(LF).tasks[0].actions).toEqual([{ id: "done", label: "Durchgegeben" }]);
    expect([centre.act("text-failed").textTasks(), centre.lines()]).toEqual([
      [],
      [
        "Auftrag an A LF nicht zugestellt: Nicht erreichbar",
        "Auftrag an A LF nicht zugestellt: Das Funkgerät hat ihn nicht übernommen.",
        "Auftrag an A LF über Funk durchgegeben",
      ],
    ]);
  });

  it.each([
    ["has arrived", (centre) => centre.radio(LF, 4)],
    ["is on its way back", (centre) => centre.radio(LF, 1)],
    ["is turned back", (centre) => centre.turnBack()],
  ])("is no longer a task when the unit %s", (_, end) => {
    const centre = onTheWay().hear("failed").wait({ seconds: 5 });
    expect([centre.textTasks().length, end(centre).textTasks(), centre.lines().length]).toEqual([1, [], 1]);
  });

  it("stays a task through a merge, and is then sent as the incident that remains", () => {
    const centre = onTheWay().hear("failed").open("B 1", "B");
    centre.run((context) => mergeIncident(context, "incident-1", "incident-2")).act("text-failed", "ask");
    expect(centre.waiting()).toEqual(["B 1; B; mit Sondersignal; Nr. 2026-00002"]);
  });

  it("keeps the village and the Sondersignal of an overlong call", () => {
    const label = `Seniorenheim ${"Sankt Michael ".repeat(12)}, Hauptstraße 112, Chameregg`;
    const text = jobTextOf({ ...alarmed().incident, phrase: "Brand\r\nim ".repeat(20), location: { label } }, false);
    expect(text).toMatch(
      /^B 1; Brand im .*; Seniorenheim.*Hauptstraße 112, Chameregg; mit Sondersignal; Nr. 2026-00001$/,
    );
    expect(text).toHaveLength(140);
  });

  it("fits a display, whatever was typed", async () => {
    const { incident } = alarmed();
    const words = fc.string({ unit: "binary", maxLength: 200, size: "max" });
    const property = fc.property(words, words, words, (keyword, phrase, label) => {
      const text = jobTextOf({ ...incident, keywordName: `B${keyword}`, phrase, location: { label } }, true);
      expect(DisplayText.parse(text)).toBe(text);
      expect(text.isWellFormed() && text.length <= 140 && !/\p{Cc}/u.test(text)).toBe(true);
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describe("reports", () => {
  it.each([
    [["received", "sent"], "received"],
    [["read", "received", "sent", "failed"], "read"],
    [["failed", "sent"], "failed"],
    [["sent", "failed", "received"], "received"],
  ])("in the order %j leave it %s", (signals, state) => {
    const centre = desk().write("Zufahrt von Süden");
    for (const signal of signals) centre.hear(signal);
    expect(centre.text.state).toBe(state);
  });

  it("count after the text has expired, but not for an older text", () => {
    const centre = desk().write("Eins").wait({ seconds: 60 });
    expect([centre.text.state, centre.waiting(), centre.hear("sent").text.state]).toEqual(["failed", [], "sent"]);
    const { id } = centre.hear("received").text;
    const { length } = centre.write("Zwei").journal;
    expect(centre.hear("read", id).hear("refused", id).journal).toHaveLength(length);
  });
});

describe("a dispatcher's own text", () => {
  it("is in the timeline, and a task if it fails, even at the station", () => {
    const centre = desk().write("Bitte anrufen").hear("refused");
    expect(centre.textTasks()).toEqual([
      "Text an A LF nicht zugestellt: über Funk durchgeben. „Bitte anrufen“ Kein Netz",
    ]);
    expect(jobsForVehicles(centre.act("text-failed", "ask").context)).toMatchObject([
      { text: "Bitte anrufen", flash: true },
    ]);
    expect([centre.hear("received").textTasks(), centre.lines().slice(-2)]).toEqual([
      [],
      ["Text an A LF: „Bitte anrufen“", "Text an A LF zugestellt"],
    ]);
  });

  it.each([
    [() => desk().write("x", "c-lf"), "keine ISSI"],
    [() => desk().write("x", "d-lf"), "nicht im Alarmplan"],
    [() => desk({ channels: ["999"] }).write("x"), "kein Funkgerät, das Texte an A LF senden kann"],
    [() => desk({ connected: false }).write("x"), "ist getrennt"],
    [() => alarmed().write("x"), "Der Auftrag an A LF wartet noch"],
    [() => desk().write("x").write("y"), "Der Text an A LF wartet noch"],
  ])("is refused with the cause (%#)", (send, cause) => {
    expect(refusalOf(send).message).toContain(cause);
  });

  it("is not forgotten when a job takes its place, nor the other way round", () => {
    expect(desk().write("Bitte anrufen").dispatch("B 1", "A").hear("received").textTasks()).toEqual([
      "Text an A LF ist nicht bestätigt: über Funk durchgeben. „Bitte anrufen“",
    ]);
    const centre = onTheWay().hear("failed").write("Zufahrt von Süden").hear("received");
    expect(centre.textTasks()).toEqual([expect.stringContaining(JOB)]);
    expect(centre.act("text-failed").textTasks()).toEqual([]);
  });
});
