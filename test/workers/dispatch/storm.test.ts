import { describe, expect, it } from "vitest";
import { jobsByAgent } from "../../../workers/dispatch/agents/hand-out.ts";
import { moveUnit } from "../../../workers/dispatch/alarm/move-unit.ts";
import { closeIncident } from "../../../workers/dispatch/incidents/close-incident.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { addCall, mergeIncident } from "../../../workers/dispatch/incidents/duplicates.ts";
import { reportSituation } from "../../../workers/dispatch/incidents/situation-report.ts";
import { proposeForIncident } from "../../../workers/dispatch/proposal/live-proposal.ts";
import { boardOf } from "../../../workers/dispatch/storm/board.ts";
import { listOf } from "../../../workers/dispatch/storm/district.ts";
import { sendToKez, suggestedBundle, takeBack } from "../../../workers/dispatch/storm/hand-over.ts";
import * as desk from "../../../workers/dispatch/storm/kez-desk.ts";
import { lendUnits, recallUnits } from "../../../workers/dispatch/storm/lent-units.ts";
import { beginStorm, endStorm, noteAttendance } from "../../../workers/dispatch/storm/switch.ts";
import { PASSING_OF_TIME } from "../../../workers/dispatch/tasks/deadlines.ts";
import { refusalOf, scenario } from "./scenario.ts";
import { stormPlan } from "./storm-plan.ts";

const D = "district";
const begin = (context) => beginStorm(context, D, "kez");
const attend = (context) => noteAttendance(context, new Set([D]));
const ids = (incidents) => incidents.map(({ id }) => id);
const onBoard = (centre) => ids(boardOf(centre.context, D).incidents);
const proposed = (centre) => ids(proposeForIncident(centre.context, centre.incident).units);
const storm = () => scenario(stormPlan).run(begin, attend).sound();

/** Three trees in A, all on the list of B's engine. */
function shift() {
  const centre = storm();
  const trees = [1, 2, 3].map(() => centre.open("Baum", "A").current);
  centre.run(
    (context) => lendUnits(context, D, { units: ["b-lf"], alarm: false }),
    (context) => desk.arrangeWork(context, D, { incidents: trees, unit: "b-lf" }),
  );
  centre.current = trees[0];
  return { centre, trees, work: (n) => centre.state.incident(trees[n]).storm };
}

describe("the switch", () => {
  it("alarms the KEZ alone, and watches the call's delivery", () => {
    const centre = scenario(stormPlan).run(begin, attend);
    expect(centre.state.incident("kez").jobs.map(({ station }) => station)).toEqual(["kez"]);
    expect(centre.wait({ minutes: 1 }).tasks()).toEqual(["alarm-failed kez"]);
  });

  it("sends the district's unalarmed and new incidents that are not time-critical, and no others", () => {
    const centre = scenario(stormPlan);
    const early = centre.open("Baum", "A").current;
    centre.dispatch("Baum", "B").open("B 1", "A").open("Baum", "Fern").run(begin);
    const late = centre.open("B 1", "A", { priority: 3 }).current;
    centre.open("Baum", "A", { priority: 2 }).open("Baum", "Fern");
    expect(onBoard(centre)).toEqual([early, late]);
    const waiting = centre.wait({ minutes: 30 }).dueTasks();
    expect(waiting.filter(({ kind }) => kind === "not-alarmed")).toHaveLength(4);
    expect(waiting.filter(({ incident }) => [early, late].includes(incident))).toEqual([]);
  });

  it("is refused for a district without a KEZ, and changes nothing twice", () => {
    const centre = storm();
    expect(refusalOf(() => beginStorm(centre.context, "town", "x")).message).toContain("keine KEZ");
    expect(begin(centre.context)).toEqual([]);
    expect(refusalOf(() => closeIncident(centre.context, "kez", { reason: "x" })).code).toBe("not-now");
  });

  it("makes a task of a KEZ that nobody is signed in to, again and again", () => {
    const centre = scenario(stormPlan).run(begin).sound();
    expect(centre.wait({ minutes: 5 }).tasks()).toEqual(["storm-request"]);
    expect(centre.act("storm-request").tasks()).toEqual([]);
    expect(centre.wait({ minutes: 5 }).tasks()).toEqual(["storm-request"]);
    expect(centre.run(attend).wait({ minutes: 60 }).tasks()).toEqual([]);
  });

  it("returns all that is unfinished as one task, which lasts until the last is dealt with", () => {
    const { centre, trees } = shift();
    const [more, last] = [centre.open("Baum", "B").current, centre.open("Baum", "B").current];
    centre.run((context) => desk.finishWork(context, D, { incidents: [trees[2]] })).radio("b-lf", 3);
    centre.run((context) => endStorm(context, D));
    expect(centre.state.incident(trees[2]).state).toBe("closed");
    expect(centre.unit("b-lf").incident).toBe(trees[0]);
    const texts = () => centre.dueTasks().map(({ text }) => text);
    centre.wait({ minutes: 30 });
    expect(texts()).toEqual([expect.stringContaining("sind 3 Einsätze noch offen")]);
    centre.run((context) => closeIncident(context, more, { reason: "x" }));
    centre.run((context) => takeBack(context, D, [trees[1]]));
    expect(texts()).toEqual([expect.stringContaining("ist 1 Einsatz noch offen")]);
    centre.current = last;
    expect(centre.alarm().tasks()).toEqual([]);
  });
});

describe("a single incident", () => {
  it("is taken back with a deadline of its own, and sent again", () => {
    const centre = storm().open("Baum", "A").wait({ minutes: 30 });
    expect(centre.run((context) => takeBack(context, D, [centre.current])).tasks()).toEqual([]);
    expect(centre.wait({ minutes: 5 }).tasks()).toEqual(["not-alarmed"]);
    expect(centre.run((context) => sendToKez(context, D, [centre.current])).tasks()).toEqual([]);
  });

  it("is not sent if it is time-critical, and leaves the KEZ when the centre alarms for it", () => {
    const centre = storm().open("B 1", "A");
    expect(refusalOf(() => sendToKez(centre.context, D, [centre.current])).message).toContain("zeitkritisch");
    expect(onBoard(centre.open("Baum", "A").alarm())).toEqual([]);
  });

  it("leaves the KEZ when its place turns out to be in another district", () => {
    const centre = storm().open("Baum", "A");
    centre.run((context) => correctCall(context, centre.current, { revision: 0, location: { zone: "Fern" } }));
    expect(onBoard(centre)).toEqual([]);
    expect(centre.wait({ minutes: 5 }).tasks()).toEqual(["not-alarmed"]);
  });

  it.each([
    ["Hauptstraße 12a", "Hauptstraße, A"],
    ["Hauptstr. 3-5, 93413 A", "Hauptstraße, A"],
    ["Hauptstr.7", "Hauptstraße, A"],
    ["Further Str. 1", "Further Straße, A"],
    ["B 20", "B 20, A"],
    ["St 2146", "St 2146, A"],
    ["Straße des 17. Juni 4", "Straße des 17. Juni, A"],
    [null, "A"],
  ])("at %s is bundled as %s", (address, bundle) => {
    expect(suggestedBundle(scenario(stormPlan).index, { zone: "a", address })).toBe(bundle);
  });
});

describe("people in danger", () => {
  it.each([
    ["the KEZ's button", (context, incident) => desk.reportDanger(context, D, { incident })],
    ["a keyword", (context, id) => correctCall(context, id, { revision: 0, keyword: "B 1" })],
    ["a priority", (context, id) => correctCall(context, id, { revision: 0, priority: 2 })],
  ])("come back at once by %s, with a proposal", (_, decide) => {
    const { centre, trees } = shift();
    centre.wait({ minutes: 60 }).run((context) => decide(context, centre.current));
    expect(centre.tasks()).toEqual(["storm-returned"]);
    expect(centre.incident.helpDueAt > centre.now).toBe(true);
    expect(onBoard(centre)).toEqual(trees.slice(1));
    expect(proposed(centre)).toEqual(["a-lf"]);
    expect(centre.alarm().tasks()).toEqual([]);
  });

  it("come back when an urgent call is merged into the KEZ's incident", () => {
    const { centre, trees } = shift();
    centre.open("B 1", "A").run((context) => mergeIncident(context, centre.current, trees[0]));
    expect(centre.tasks()).toContain("storm-returned");
  });

  it("stay a task when the address is corrected, though the unit there meets the chain", () => {
    const { centre } = shift();
    const incident = centre.open("Baum", "B").current;
    centre.run((context) => desk.arrangeWork(context, D, { incidents: [incident], unit: "b-lf", urgency: 1 }));
    centre.radio("b-lf", 3, 4).run((context) => desk.reportDanger(context, D, { incident }));
    centre.run((context) => correctCall(context, incident, { revision: 1, location: { zone: "B", address: "Weg 2" } }));
    expect(centre.tasks()).toContain("storm-returned");
  });

  it("keep the unit that is with them, whose list goes back to the KEZ", () => {
    const { centre, trees, work } = shift();
    centre.radio("b-lf", 3, 4).run((context) => desk.reportDanger(context, D, { incident: trees[0], text: "Pkw" }));
    expect(centre.dueTasks()[0]).toMatchObject({ kind: "storm-returned", text: expect.stringContaining("Pkw") });
    expect(centre.unit("b-lf").incident).toBe(trees[0]);
    expect(work(1)).toMatchObject({ state: "open", unit: null });
    expect(centre.alarm().incident.assignments.map(({ unit }) => unit)).toContain("b-lf");
    expect(centre.tasks()).not.toContain("storm-returned");
  });
});

describe("a lent unit", () => {
  it("is alarmed if the dispatcher says so, and must confirm but need not leave", () => {
    const centre = storm().run((context) => lendUnits(context, D, { units: ["b-lf"], alarm: true }));
    expect(centre.state.incident("kez").jobs.map(({ station }) => station)).toEqual(["kez", "b"]);
    expect(centre.sound().wait({ minutes: 10 }).tasks()).toEqual(["unconfirmed-alarm b"]);
    expect(centre.act("unconfirmed-alarm", "confirm").wait({ minutes: 60 }).tasks()).toEqual([]);
  });

  it("works through its list in the KEZ's order, with no task at the centre", () => {
    const { centre, trees, work } = shift();
    centre.run((context) => desk.orderWork(context, D, [trees[1], trees[0]]));
    centre.run((context) => desk.arrangeWork(context, D, { incidents: [trees[2]], urgency: 1 }));
    expect(ids(listOf(centre.state, "b-lf"))).toEqual([trees[2], trees[1], trees[0]]);
    const times = [3, 4, 3, 4, 1].map((status) => centre.wait({ minutes: 20 }).radio("b-lf", status).now);
    expect(work(2)).toMatchObject({ enRouteAt: times[0], onSceneAt: times[1], leftAt: times[2] });
    expect(work(1)).toMatchObject({ enRouteAt: times[2], onSceneAt: times[3], leftAt: times[4] });
    expect(ids(listOf(centre.state, "b-lf"))).toEqual([trees[0]]);
    expect(centre.wait({ minutes: 60 }).tasks()).toEqual([]);
    centre.run((context) => desk.closeWork(context, D, { incidents: [trees[2]], text: "Baum zersägt" }));
    expect(centre.state.incident(trees[2])).toMatchObject({
      state: "closed",
      assignments: [{ unit: "b-lf", enRouteAt: times[0], onSceneAt: times[1], releasedAt: times[2] }],
    });
  });

  it("is not proposed in any status until it is taken back", () => {
    const { centre, trees } = shift();
    centre.open("B 1", "B");
    for (const status of [3, 4, 1, 2]) expect(proposed(centre.radio("b-lf", status))).not.toContain("b-lf");
    expect(proposed(centre.run((context) => recallUnits(context, D, ["b-lf"])))).toContain("b-lf");
    expect(onBoard(centre)).toEqual(trees);
    expect(listOf(centre.state, "b-lf")).toEqual([]);
  });

  it("is moved to a fire, and the KEZ has its list again", () => {
    const { centre, trees, work } = shift();
    centre.radio("b-lf", 3, 4).open("B 1", "B");
    centre.run((context) => moveUnit(context, centre.current, { unit: "b-lf" }));
    expect(boardOf(centre.context, D).units).toEqual([]);
    expect(onBoard(centre)).toEqual(trees);
    expect(work(0)).toMatchObject({ state: "open", unit: null, onSceneAt: null });
    expect(centre.state.incident(trees[0]).assignments).toMatchObject([{ unit: "b-lf", onSceneAt: centre.now }]);
  });

  it("asks the KEZ for more, and the KEZ asks the centre", () => {
    const { centre, work } = shift();
    const report = { kind: "explored", unit: "b-lf", situation: "Baum auf Dach", request: "Drehleiter" };
    centre.radio("b-lf", 3, 4).run((context) => reportSituation(context, "kez", report));
    expect(work(0)).toMatchObject({ urgency: 1, note: "Nachforderung von B LF: Drehleiter" });
    expect(centre.tasks()).toEqual([]);
    expect(centre.run((context) => desk.requestUnits(context, D, "Drehleiter")).tasks()).toEqual(["storm-request"]);
    expect(boardOf(centre.act("storm-request").context, D).requests).toEqual([]);
  });
});

it("lets the KEZ give work only to its own posts and lent units", () => {
  const { centre, trees, work } = shift();
  const give = (to) => (context) => desk.arrangeWork(context, D, { incidents: trees, ...to });
  expect(refusalOf(() => centre.run(give({ unit: "a-lf" }))).code).toBe("not-now");
  expect(refusalOf(() => centre.run(give({ post: "nord" }))).code).toBe("not-found");
  centre.run((context) => desk.keepPost(context, D, { name: "Nord" }, "nord"), give({ post: "nord", bundle: "Allee" }));
  expect(work(0)).toMatchObject({ post: "nord", bundle: "Allee", unit: "b-lf" });
  centre.run((context) => desk.dropPost(context, D, "nord"), give({ bundle: null }));
  expect(work(0)).toMatchObject({ post: null, bundle: "A" });
});

it("walks no list of all incidents for a status, a tick, a call or an alarm", () => {
  const { centre } = shift();
  const all = centre.state.liveIncidents.bind(centre.state);
  let walks = 0;
  centre.state.liveIncidents = () => {
    walks++;
    return all();
  };
  centre.radio("b-lf", 3, 4).radio("a-lf", 3, 2).open("Baum", "A").open("B 1", "A").alarm();
  centre.run(...PASSING_OF_TIME);
  expect(jobsByAgent(centre.context).get("agent")).not.toEqual([]);
  expect(walks).toBe(0);
});

describe("what the KEZ must not keep", () => {
  it.each([
    [
      "a further call with a time-critical keyword",
      (centre, id) => centre.run((context) => addCall(context, id, { keyword: "B 1" })),
    ],
    [
      "an urgent call that is merged into it",
      (centre, id) => centre.open("B 1", "A").run((context) => mergeIncident(context, centre.current, id)),
    ],
  ])("%s returns it as time-critical", (_, step) => {
    const centre = storm().open("Baum", "A");
    const id = centre.current;
    step(centre, id);
    expect([centre.tasks()[0], centre.state.incident(id).priority, onBoard(centre)]).toEqual(["storm-returned", 1, []]);
  });

  it("merging two of its own calls is no cause to return them", () => {
    const centre = storm();
    const [into, from] = [centre.open("Baum", "A").current, centre.open("B 1", "A", { priority: 3 }).current];
    expect(onBoard(centre.run((context) => mergeIncident(context, from, into)))).toEqual([into]);
  });

  it("a keyword that calls the ambulance service stays at the centre, whatever its priority", () => {
    const plan = structuredClone(stormPlan);
    plan.keywords.find(({ name }) => name === "B 1").ambulance = "RD 1";
    expect(onBoard(scenario(plan).run(begin).open("B 1", "A", { priority: 3 }))).toEqual([]);
  });

  it("a lent unit that fails gives its list back", () => {
    const { centre, work } = shift();
    centre.radio("b-lf", 3, 6);
    expect([0, 1, 2].map((n) => work(n).unit)).toEqual([null, null, null]);
  });
});
