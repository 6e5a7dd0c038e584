import { describe, expect, it } from "vitest";
import { moveUnit } from "../../../workers/dispatch/alarm/move-unit.ts";
import { turnBack } from "../../../workers/dispatch/alarm/turn-back.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { forcesOf } from "../../../workers/dispatch/incidents/forces.ts";
import { enterAidStatus } from "../../../workers/dispatch/neighbours/ask.ts";
import { tellNeighbour } from "../../../workers/dispatch/neighbours/notes.ts";
import { releaseAid } from "../../../workers/dispatch/neighbours/release.ts";
import { proposeForCall, proposeForIncident } from "../../../workers/dispatch/proposal/live-proposal.ts";
import { border } from "./border.ts";
import { refusalOf } from "./scenario.ts";

const proposed = (side, keyword, zone) =>
  proposeForCall(side.context, { keyword, location: { zone } }).units.map(({ id }) => id);
const states = ({ aid }) => aid.asks.map(({ state }) => state);

/** West's Korb in C has East's ladder on its way. */
function lent() {
  const world = border();
  world.west.dispatch("Korb", "C");
  world.talk();
  world.east.turnToNews().sound().radio("x-dlk", 3);
  world.talk();
  return world;
}

describe("under a standing agreement", () => {
  it("the proposal takes a neighbour's unit only where it is the nearest suitable, free, and heard of", () => {
    const { west, east, talk, wait } = border();
    expect([proposed(west, "Korb", "C"), proposed(west, "Korb", "B")]).toEqual([
      ["c-lf", "east--x-dlk"],
      ["b-lf", "a-dlk"],
    ]);
    expect(proposed(east, "B 3", "X")).toEqual(["x-lf", "west--c-lf"]);
    wait({ seconds: 71 });
    expect(proposed(west, "Korb", "C")).toEqual(["c-lf", "a-dlk"]);
    east.voice("x-dlk", 6);
    talk();
    expect(proposed(west, "Korb", "C")).toEqual(["c-lf", "a-dlk"]);
  });

  it("the owner alarms it, names the channel and tells its leadership, and both see its status", () => {
    const { west, east } = lent();
    expect([west.loops(), east.loops()]).toEqual([["20002"], ["20000"]]);
    expect(east.incident).toMatchObject({ kind: "aid", caller: null, location: { label: "C", zone: "x" } });
    expect(east.incident.announcement).toContain("Im Bereich ILS West auf Kanal 462");
    expect(east.tasks()).toEqual(["tell-leadership"]);
    expect(west.aid.units).toMatchObject([{ unit: "x-dlk", status: 3, progress: "en-route" }]);
    expect(forcesOf(west.index, west.incident).forces.at(-1)).toMatchObject({
      callSign: "Florian X DLK",
      state: "ausgerückt",
    });
    expect(proposeForIncident(west.context, west.incident).units).toEqual([]);
  });

  it("a status given on the other channel reaches the owner, and so do a new place and a note", () => {
    const { west, east, talk, wait } = lent();
    east.radio("x-dlk", 9);
    wait({ seconds: 5 });
    west.run(
      (context) => enterAidStatus(context, west.current, { centre: "east", unit: "x-dlk", status: 4 }),
      (context) => correctCall(context, west.current, { revision: 0, location: { zone: "B" } }),
      (context) => tellNeighbour(context, west.current, { centre: "ILS Ost", text: "Anfahrt von Norden" }),
    );
    const messages = [...west.post.values()];
    talk();
    for (const message of messages) east.receive(message);
    expect([east.unit("x-dlk").status, west.aid.units[0].progress]).toEqual([4, "on-scene"]);
    expect(east.dueTasks().map(({ text }) => text)).toEqual(
      expect.arrayContaining(["Änderung durchsagen: Einsatzort „B“", "ILS West: Anfahrt von Norden"]),
    );
    expect(east.timeline().filter((line) => line.startsWith("Von ILS West"))).toHaveLength(1);
  });

  it("of two claims the owner's wins if it comes first, and the loser gets a replacement", () => {
    const { west, east, talk } = border();
    west.dispatch("Korb", "C");
    east.dispatch("Korb", "X");
    talk();
    expect([states(west), west.tasks(), east.turnToNews().incident.state]).toEqual([
      ["refused"],
      ["aid-missing"],
      "closed",
    ]);
    expect(west.act("aid-missing").incident.assignments.map(({ unit }) => unit)).toEqual(["c-lf", "a-dlk"]);
    expect(west.tasks()).toEqual([]);
  });

  it("the centre that asked learns when the owner's alarm is overdue, and when it is no longer", () => {
    const { west, east, talk, wait } = border();
    west.dispatch("Korb", "C");
    talk();
    wait({ seconds: 10 });
    talk();
    expect(west.dueTasks()).toMatchObject([
      { text: expect.stringContaining("Alarm gestört"), replaces: ["east--x-dlk"] },
    ]);
    east.sound();
    talk();
    expect(west.tasks()).toEqual([]);
  });

  it("a silent neighbour delays no own alarm, is a task in 10 s, and alarms nobody late", () => {
    const { west, east, talk, wait } = border();
    west.open("Korb", "C").alarm();
    expect(west.loops()).toEqual(["20002"]);
    west.sound();
    wait({ seconds: 10 });
    expect(west.tasks()).toEqual(["aid-missing"]);
    wait({ seconds: 51 });
    talk();
    expect([states(west), east.unit("x-dlk").available]).toEqual([["refused"], true]);
  });

  it("a request that is withdrawn after it was granted calls the unit back", () => {
    const { west, east, talk, wait } = border();
    west.dispatch("Korb", "C");
    east
      .receive([...west.post.values()][0])
      .turnToNews()
      .sound();
    wait({ seconds: 10 });
    west.act("aid-missing");
    talk();
    expect([east.tasks(), west.aid.units[0].progress]).toEqual([["turn-back", "tell-leadership"], "turned-back"]);
  });
});

describe("withdrawal is announced", () => {
  it("when a unit is sent home from the scene", () => {
    const { west, east, talk } = lent();
    east.voice("x-dlk", 4);
    talk();
    west.run((context) => releaseAid(context, west.current, { centre: "east" }));
    talk();
    expect(east.dueTasks()[0].text).toBe("ILS West entlässt X DLK: Rückfahrt durchsagen");
  });

  it.each([
    ["turns all back", (west) => west.run((context) => turnBack(context, west.current, { requestedBy: "EL" }))],
    ["closes its incident", (west) => west.close()],
  ])("when the centre that asked %s", (_, step) => {
    const { west, east, talk } = lent();
    step(west);
    talk();
    expect(east.dueTasks()[0].text).toBe("Abbruch durchsagen, Quittung steht aus: X DLK");
    expect(east.act("turn-back").unit("x-dlk").available).toBe(true);
  });

  it.each([
    [
      "needs it itself",
      (east) =>
        east.open("Korb", "Y").run((context) => moveUnit(context, east.current, { unit: "x-dlk", reason: "Person" })),
    ],
    ["closes the loan", (east) => east.close("Eigener Bedarf")],
    ["loses it to a defect", (east) => east.radio("x-dlk", 6)],
  ])("when the owner %s", (_, step) => {
    const { west, east, talk } = lent();
    step(east);
    talk();
    expect(west.dueTasks()).toMatchObject([{ kind: "aid-missing", replaces: ["east--x-dlk"] }]);
    expect(west.act("aid-missing").incident.assignments.at(-1).unit).toBe("a-dlk");
  });
});

describe("without an agreement the owner's dispatcher", () => {
  function asked(command) {
    const world = border();
    world.east.dispatch("B 1", "X").ask(command);
    world.talk();
    expect([states(world.east), world.west.turnToNews().tasks(), world.west.loops()]).toEqual([
      ["waiting"],
      ["aid-request"],
      [],
    ]);
    return world;
  }

  it("accepts, which alarms", () => {
    const { west, east, talk } = asked({ units: ["a-dlk"] });
    expect(west.act("aid-request", "accept").loops()).toEqual(["20000"]);
    talk();
    expect(east.aid).toMatchObject({
      asks: [{ state: "granted", units: [{ name: "A DLK" }] }],
      units: [{ name: "A DLK" }],
    });
  });

  it("declines with a reason", () => {
    const { west, east, talk } = asked({ units: ["a-dlk"] });
    expect(west.act("aid-request", "decline", { note: "Einzige Leiter" }).incident.state).toBe("closed");
    talk();
    expect(east.dueTasks()[0].text).toContain("Einzige Leiter");
  });

  it("cannot accept for a unit that has gone meanwhile", () => {
    const { west } = asked({ units: ["a-dlk"] });
    west.voice("a-dlk", 6);
    expect(refusalOf(() => west.act("aid-request", "accept")).code).toBe("unit-taken");
  });

  it("chooses the units for a request in words, and both sides wait for that", () => {
    const { west, east, talk, wait } = asked({ request: "eine Drehleiter" });
    west.act("aid-request", "accept");
    talk();
    east.ask({ units: ["c-lf"] });
    talk();
    west.sound().act("tell-leadership");
    wait({ seconds: 60 });
    expect([west.tasks(), east.tasks()]).toEqual([["aid-request"], ["aid-missing"]]);
    west.alarm({ named: ["a-dlk"] }).sound();
    talk();
    expect([west.tasks(), east.tasks(), east.aid.units.length]).toEqual([[], [], 2]);
  });
});
