import { describe, expect, it } from "vitest";
import { reportJob } from "../../../workers/dispatch/alarm/jobs.ts";
import { secondsBetween } from "../../../workers/dispatch/time.ts";
import { changeAgent, jobsToSound, scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"], E: ["lf"] },
  keywords: { "B 2": [equipment("water", 1500)], Baum: { needs: [equipment("water", 500)], priority: 3 } },
  loops: [{ code: "0012345A", programme: "text", station: "a", fromUnits: 1 }],
});
for (const area of plan.areas) area.channel = { district: "462", east: "469" }[area.id];

const device = (name, channels?, ability = "five-tone") => ({ name, abilities: [ability], connected: true, channels });
const withDevices = (...devices) => scenario(plan).run((context) => changeAgent(context, devices));
const queue = (centre) => jobsToSound(centre.context).map(({ loop, channel }) => `${loop} on ${channel}`);
const dueIn = (centre, id) => centre.state.incident(id).jobs.map(({ dueAt }) => secondsBetween(centre.now, dueAt));

describe("the queue", () => {
  it("has urgent incidents first, and among those each local brigade before any other", () => {
    const centre = scenario(plan).open("Baum", "C").alarm();
    centre.wait({ seconds: 1 }).open("B 2", "A").alarm().wait({ seconds: 1 }).open("B 2", "E").alarm();
    expect(queue(centre)).toEqual(["20000 on 462", "20004 on 469", "20001 on 462", "20003 on 469", "20002 on 462"]);
  });

  it("gives a call that is overtaken on its encoder more time, and one on another channel none", () => {
    const deadlines = (centre) => {
      centre.open("B 2", "A").alarm().open("B 2", "E").alarm();
      return [...dueIn(centre, "incident-1"), ...dueIn(centre, "incident-2")];
    };
    expect(deadlines(withDevices(device("Beide")))).toEqual([10, 26, 18, 34]);
    expect(deadlines(withDevices(device("West", ["462"]), device("Ost", ["469"])))).toEqual([10, 18, 10, 18]);
  });

  it("says at once that a channel has no encoder", () => {
    const centre = withDevices(device("West", ["462"]))
      .open("B 1", "A")
      .alarm()
      .open("B 1", "E")
      .alarm();
    expect(centre.dueTasks().map(({ text }) => text)).toEqual(["E: Schleife 20004 nicht ausgelöst, kein Alarmgeber"]);
  });

  it("names an encoder that is tied to a channel which the plan lacks", () => {
    expect(withDevices(device("West", ["462"]), device("Ost", ["496"])).dueTasks()).toMatchObject([
      { kind: "radio-down", text: expect.stringContaining("Ost ist auf 496 eingestellt") },
    ]);
  });

  it("gives digital pagers the job in words", () => {
    const centre = withDevices(device("Alarmgeber"), device("ESPA", undefined, "pager-text"));
    centre.open("Baum", "A", { phrase: "Ast über Straße" }).alarm();
    expect(jobsToSound(centre.context)).toMatchObject([
      { kind: "five-tone", loop: "20000" },
      { kind: "pager-text", ric: "0012345A", text: "Baum Ast über Straße / A / ohne Blau / A LF" },
    ]);
  });
});

describe("a call that a receiver should hear", () => {
  const report = (centre, signal) =>
    centre.run((context) => reportJob(context, { job: centre.incident.jobs.at(-1).id, ...signal }));
  const SENT = { kind: "job-sent", maybeTwice: false, readBack: true };
  const HEARD = { kind: "job-heard" };
  const alarmed = () => scenario(plan).open("B 1", "B").alarm();

  it.each([
    [SENT, HEARD],
    [HEARD, SENT],
  ])("counts as heard, in either order of the reports", (first, second) => {
    const centre = report(report(alarmed(), first), second).wait({ seconds: 30 });
    expect([centre.incident.jobs[0].heard, centre.tasks()]).toEqual([true, []]);
  });

  it("is a task after ten seconds without, until it is repeated", () => {
    const centre = report(alarmed(), SENT);
    expect(centre.wait({ seconds: 9 }).tasks()).toEqual([]);
    expect(centre.wait({ seconds: 1 }).tasks()).toEqual(["alarm-unheard b"]);
    expect([centre.act("alarm-unheard").loops(), centre.tasks()]).toEqual([["20001", "20001"], []]);
    expect(report(centre, SENT).wait({ seconds: 10 }).tasks()).toEqual(["alarm-unheard b"]);
  });

  it("is no task once the brigade answers, nor where no receiver listens", () => {
    expect(report(alarmed(), SENT).wait({ seconds: 15 }).radio("b-lf", 3).tasks()).toEqual([]);
    expect(alarmed().sound().wait({ seconds: 15 }).tasks()).toEqual([]);
  });
});
