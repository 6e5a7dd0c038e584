import { expect, it } from "vitest";
import { SetTestSchedule } from "../../../schema/test-alarms.ts";
import { jobsByAgent } from "../../../workers/dispatch/agents/hand-out.ts";
import { reportJob } from "../../../workers/dispatch/alarm/jobs.ts";
import { PASSING_IN_EMERGENCY, PASSING_OF_TIME } from "../../../workers/dispatch/tasks/deadlines.ts";
import { setTestSchedule } from "../../../workers/dispatch/test-alarms/schedules.ts";
import { refusalOf, scenario } from "./scenario.ts";
import { smallPlan } from "./small-plan.ts";

const stations = { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"], Amt: ["kbr"] };
const plan = smallPlan({ stations });

/** It is Saturday, 11:59, on the day before the clocks go forward. */
function withSchedules(schedules, on = plan) {
  const centre = scenario(on, "2027-03-27T10:59:00.000Z");
  const usual = { name: "Probe", target: "pagers", areas: ["west"], time: "12:00", weekdays: [6] };
  for (const [id, more] of Object.entries(schedules))
    centre.run((context) => setTestSchedule(context, id, SetTestSchedule.parse({ ...usual, ...more })));
  return centre;
}

const offered = (centre) => jobsByAgent(centre.context).get("agent");
const texts = (centre) => centre.dueTasks().map(({ text }) => text);

/** The encoder takes call after call. */
function soundAll(centre, failing = []) {
  const loops = [];
  for (let [job] = offered(centre); job; [job] = offered(centre)) {
    const kind = failing.includes(job.loop) ? "job-failed" : "job-sent";
    centre.run((context) => reportJob(context, { kind, job: job.id, maybeTwice: false, detail: "" }));
    loops.push(job.loop);
  }
  return loops;
}

it("offers the agent one call at a time when a test is due, and again a week later by the wall clock", () => {
  const centre = withSchedules({ weekly: {} }).wait({ seconds: 59 });
  expect(offered(centre)).toEqual([]);
  expect(offered(centre.wait({ seconds: 1 }))).toMatchObject([{ kind: "five-tone", loop: "20000", priority: 3 }]);
  expect(soundAll(centre)).toEqual(["20000", "20001", "20002"]);
  expect(centre.tasks()).toEqual([]);
  expect(offered(centre.wait({ minutes: 167 * 60 - 1 }))).toEqual([]);
  expect(soundAll(centre.wait({ minutes: 1 }))).toHaveLength(3);
});

it.each([
  [{ target: "sirens" }, ["21000", "21001", "21002"]],
  [{ areas: ["district"], exceptAreas: ["west"] }, ["20003"]],
  [{ areas: [], stations: ["b"] }, ["20001"]],
  [{ target: "officers", areas: ["district"] }, ["20004"]],
])("calls only what %j names", (test, loops) => {
  expect(soundAll(withSchedules({ test }).wait({ minutes: 1 }))).toEqual(loops);
});

it("calls a shared loop once", () => {
  const shared = smallPlan({ stations, loops: [{ code: "20000", programme: "pager", station: "b", fromUnits: 1 }] });
  expect(soundAll(withSchedules({ test: {} }, shared).wait({ minutes: 1 }))).toEqual(["20000", "20001", "20002"]);
});

it("runs two tests of the same minute one after the other", () => {
  const centre = withSchedules({ west: {}, east: { areas: ["east"] } }).wait({ minutes: 1 });
  expect(soundAll(centre)).toEqual(["20000", "20001", "20002", "20003"]);
});

it("ends a running and a waiting test at a real alarm, and resumes neither", () => {
  const centre = withSchedules({ west: {}, east: { areas: ["east"] } }).wait({ minutes: 1 });
  centre.open("B 1", "D");
  expect(centre.state.centre.testRuns).toHaveLength(2);
  expect(offered(centre.alarm()).map(({ loop }) => loop)).toEqual(["20003"]);
  expect(offered(centre.sound().wait({ seconds: 30 }))).toEqual([]);
  expect(centre.journal.map(({ text }) => text)).toContain("Probealarm „Probe“ abgebrochen: Alarm für einen Einsatz");
});

it("skips a test that falls due while an alarm waits", () => {
  const centre = withSchedules({ test: {} }).wait({ seconds: 55 }).open("B 1", "D").alarm().wait({ seconds: 5 });
  expect(offered(centre.sound())).toEqual([]);
  expect(texts(centre)).toEqual(["Probealarm „Probe“ ist ausgefallen: Es wird gerade für einen Einsatz alarmiert"]);
});

it.each([
  ["11:05:00", 1, []],
  ["11:05:01", 0, ["Probealarm „Probe“ ist ausgefallen: Der Termin ist verstrichen"]],
])("starts up to five minutes late: waking at %s", (time, calls, tasks) => {
  const centre = withSchedules({ test: {} });
  centre.now = `2027-03-27T${time}.000Z`;
  expect(offered(centre.run(...PASSING_OF_TIME))).toHaveLength(calls);
  expect(texts(centre)).toEqual(tasks);
  expect(centre.state.centre.testSchedules[0].nextAt).toBe("2027-04-03T10:00:00.000Z");
});

it("names the loops that failed, and gives up on a silent encoder", () => {
  const centre = withSchedules({ test: {} }).wait({ minutes: 1 });
  expect(soundAll(centre, ["20000", "20002"])).toHaveLength(3);
  expect(texts(centre)).toEqual(["Probealarm „Probe“: Schleife 20000, 20002 nicht ausgelöst"]);
  const silent = withSchedules({ test: {} }).wait({ minutes: 2 });
  expect(offered(silent)).toEqual([]);
  expect(texts(silent)).toEqual([expect.stringContaining("nach 0 von 3 Schleifen abgebrochen")]);
});

it("leaves the warning of the public to a dispatcher", () => {
  const centre = withSchedules({ test: { target: "warning" } }).wait({ minutes: 1 });
  expect(offered(centre)).toEqual([]);
  expect(texts(centre)).toEqual([expect.stringContaining("Warnton jetzt am Alarmgeber auslösen")]);
});

it.each([{ areas: ["nowhere"] }, { areas: [] }, { stations: ["nobody"] }])("refuses a schedule for %j", (test) => {
  expect(refusalOf(() => withSchedules({ test })).code).toBe("invalid-scope");
});

it("tells of no test in emergency mode, which sounds none", () => {
  const centre = withSchedules({ weekly: {} });
  const before = centre.journal.length;
  centre.now = "2027-03-27T11:00:00.000Z";
  expect(centre.run(...PASSING_IN_EMERGENCY).journal).toHaveLength(before);
  expect(centre.run(...PASSING_OF_TIME).journal.map(({ event }) => event.type)).toContain("TestBegan");
});
