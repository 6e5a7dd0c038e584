import { describe, expect, it } from "vitest";
import { claimJob, jobsByAgent } from "../../../workers/dispatch/agents/hand-out.ts";
import { hasRoomFor, loseAgent, reportAgent } from "../../../workers/dispatch/agents/roster.ts";
import { DEVICES, scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({ stations: { A: ["lf"], B: ["lf"] }, keywords: { "B 2": [equipment("water", 1500)] } });
const UNPLUGGED = DEVICES.map((device) => ({ ...device, connected: false }));

const arrives =
  (id, devices = DEVICES, name?) =>
  (context) =>
    reportAgent(context, { id, devices, name });
const isLost = (id) => (context) => loseAgent(context, id);
const pair = () => scenario(plan).run(arrives("second"));
const roles = ({ state: { centre } }) => [centre.agent, centre.standby].map((each) => each?.connected && each.id);
const lists = (centre) => Object.fromEntries([...jobsByAgent(centre.context)].map(([id, jobs]) => [id, jobs.length]));

function claim(centre, agent, place = 0) {
  const { events, ...verdict } = claimJob(centre.context, agent, centre.incident.jobs[place].id);
  centre.run(() => events);
  return verdict;
}

describe("two agents", () => {
  it("change roles only when the active one is lost", () => {
    const centre = pair();
    expect([roles(centre), centre.tasks(), hasRoomFor(centre.state, "third")]).toEqual([
      ["agent", "second"],
      [],
      false,
    ]);
    centre.run(isLost("agent"));
    expect([roles(centre), centre.tasks()]).toEqual([["second", false], ["radio-down"]]);
    centre.run(arrives("agent"));
    expect([roles(centre), centre.tasks()]).toEqual([["second", "agent"], []]);
  });

  it("become one when a dispatcher gives the lost one up, or a new one of its name replaces it", () => {
    expect(roles(pair().run(isLost("second")).act("radio-down"))).toEqual(["agent", undefined]);
    expect(roles(scenario(plan).run(isLost("agent"), arrives("new")))).toEqual(["new", undefined]);
    expect(roles(scenario(plan).run(isLost("agent"), arrives("new", DEVICES, "Keller")))).toEqual(["new", false]);
  });

  it("never both get leave for a job", () => {
    const centre = pair().open("B 2", "A").alarm();
    expect(lists(centre)).toEqual({ agent: 2, second: 0 });
    expect([claim(centre, "second"), claim(centre, "agent")]).toEqual([{ granted: false }, { granted: true }]);
    expect(claim(centre.sound(), "agent")).toEqual({ granted: false });
  });

  it("pass the jobs to the standby when the encoder is unplugged, without calling that a failed alarm", () => {
    const centre = pair().run(arrives("agent", UNPLUGGED)).open("B 2", "A").alarm();
    expect([lists(centre), centre.tasks()]).toEqual([{ agent: 0, second: 2 }, ["radio-down"]]);
    claim(centre, "second");
    expect(lists(centre.run(arrives("agent")))).toEqual({ agent: 1, second: 1 });
  });

  it("leave the channel to a lost agent's call, then repeat that one alone as maybe twice", () => {
    const centre = pair().open("B 2", "A").alarm();
    claim(centre, "agent");
    centre.wait({ seconds: 2 }).run(isLost("agent"));
    expect(claim(centre, "second")).toEqual({ granted: false, retryInMs: 6000 });
    expect(centre.incident.jobs.map(({ dueAt }) => dueAt.slice(14, 19))).toEqual(["00:20", "00:28"]);
    centre.wait({ seconds: 6 });
    expect([claim(centre, "second"), claim(centre, "second", 1)]).toEqual([{ granted: true }, { granted: true }]);
    expect(centre.sound().timeline().slice(-2)).toEqual([
      "Melder 20000 (A) ausgelöst, womöglich zum zweiten Mal",
      "Melder 20001 (B) ausgelöst",
    ]);
  });
});

it("marks all that a lone agent had when another takes its place, but not when it returns itself", () => {
  const marks = (next) => {
    const centre = scenario(plan).open("B 2", "A").alarm().run(isLost("agent"));
    return centre
      .run(arrives(next))
      .sound()
      .incident.jobs.map(({ maybeTwice = false }) => maybeTwice);
  };
  expect([marks("new"), marks("agent")]).toEqual([
    [true, true],
    [false, false],
  ]);
});
