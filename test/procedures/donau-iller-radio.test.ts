import { describe, expect, it } from "vitest";
import { centreOf, LF, LOOP, refusalOf } from "./radio-scenario.ts";

// Dienstanweisung ILS Donau-Iller, sections 5.1 to 5.9 and 8.
const donauIller = (radio = "fms") => centreOf("Donau-Iller", { radio });

describe("5.1 Tonruf 1 and short calls", () => {
  it("5.1.2 a Tonruf names no vehicle, so nothing is entered without a call sign that fits one", () => {
    const centre = donauIller("voice").dispatch("B 1", "A-Dorf");
    expect(refusalOf(() => centre.hears("3")).code).toBe("unknown-unit");
    expect(refusalOf(() => centre.hears("40/1 3")).code).toBe("ambiguous-unit");
    expect(centre.board(LF).status).toBe(2);
  });

  it("5.1.3 one short call says that the vehicle is out, and so confirms the alarm", () => {
    const centre = donauIller("voice").dispatch("B 1", "A-Dorf").hears("Florian A-Dorf 40/1 3");
    expect([centre.board(LF).status, centre.confirmed()]).toEqual([3, ["A-Dorf"]]);
  });
});

describe("5.2 FMS", () => {
  it("statuses given by voice leave the same record as keys", () => {
    const run = (radio, says) => {
      const centre = donauIller(radio).dispatch("B 1", "A-Dorf");
      for (const status of [3, 4, 1, 2]) says(centre.wait({ minutes: 2 }), status);
      return centre.minutes(LF);
    };
    const times = { alarmedAt: 0, enRouteAt: 2, onSceneAt: 4, returningAt: 6, releasedAt: 8 };
    expect(run("fms", (centre, status) => centre.sends(LF, status))).toEqual(times);
    expect(run("voice", (centre, status) => centre.hears(`a-dorf 40/1 ${status}`))).toEqual(times);
  });

  it("sends no letter to a vehicle without FMS, and says so", () => {
    expect(refusalOf(() => donauIller("voice").hears("a-dorf 40/1 J")).message).toContain("hat kein FMS");
  });
});

describe("5.3, 5.4 and 5.6 Trips and drills", () => {
  it("a crewed vehicle in its own area stays available in status 1", () => {
    const centre = donauIller().sends(LF, 1).wait({ minutes: 180 });
    expect([centre.tasks(), centre.proposed("B 1", "A-Dorf")]).toEqual([[], [LF]]);
  });

  it.each([
    ["with FMS", "fms", (centre, status) => centre.sends(LF, status)],
    ["without FMS", "voice", (centre, status) => centre.hears(`a-dorf 40/1 ${status}`)],
  ])("%s: one that leaves its area is in status 6, and others are proposed", (_, radio, says) => {
    const centre = says(donauIller(radio), 6).wait({ minutes: 180 });
    expect(centre.tasks()).toEqual([]);
    expect(centre.proposed("BMA", "A-Dorf")).toEqual(["A-Dorf 44/1", "B-Stadt 40/1"]);
    expect(says(centre, 2).proposed("BMA", "A-Dorf")).toEqual([LF]);
  });
});

describe("5.5 A neighbouring centre asks for units", () => {
  it("5.5.1 with FMS: 3, then 5 and J, with the channel to name", () => {
    const centre = donauIller().dispatchesAbroad().sends(LF, 3, 5);
    expect(centre.task("speech-request").text).toContain("Ostallgäu: Kanal 463");
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    centre.hears("a-dorf 40/1 kanal ostallgäu");
    expect(centre.timeline()).toContain(`${LF} wechselt auf Kanal 463 (Ostallgäu)`);
    expect(centre.act("tell-leadership").wait({ minutes: 90 }).tasks()).toEqual([]);
    expect(centre.board(LF).available).toBe(false);
  });

  it("5.5.2 without FMS: the same by voice", () => {
    const centre = donauIller("voice").dispatchesAbroad();
    expect(centre.incident.announcement).toContain("Im Bereich Ostallgäu auf Kanal 463");
    centre.hears("a-dorf 40/1 3").hears("a-dorf 40/1 kanal ostallgäu");
    expect(centre.board(LF).away.neighbour.channel).toBe("463");
    expect(centre.hears("a-dorf 40/1 kanal zurück").board(LF).away).toBeNull();
  });

  it("5.5.3 without radio: the brigade telephones, and the centre tells its neighbour", () => {
    const centre = donauIller("none").dispatchesAbroad().act("tell-leadership").hears("a-dorf bestätigt");
    expect(centre.task("pass-on")?.text).toMatch(/Ostallgäu.*A-Dorf/);
    expect(centre.act("pass-on").wait({ minutes: 30 }).tasks()).toEqual([]);
  });
});

describe("5.9 Another channel of the same centre", () => {
  it("the vehicle reports before and after changing, and FMS goes on working", () => {
    const centre = donauIller().dispatchesAbroad("Unterallgäu").sends(LF, 3, 5);
    expect(centre.task("speech-request").text).toContain("Kanal 471");
    centre.answers(LF).lettersOut();
    centre.hears("a-dorf 40/1 kanal unterallgäu").sends(LF, 5);
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.sends(LF, 4).board(LF)).toMatchObject({ status: 4, away: { neighbour: { channel: "471" } } });
  });

  it("its first situation report is still this centre's to await", () => {
    const centre = donauIller().dispatchesAbroad("Unterallgäu").sends(LF, 3, 4);
    expect(centre.wait({ minutes: 10 }).tasks()).toContain(`first-report ${LF}`);
  });
});

describe("8 A brigade that is signed off", () => {
  const signedOff = () =>
    donauIller().sends(LF, 6).sends("A-Dorf 44/1", 6).sends("A-Dorf 11/1", 6).dispatch("B 4", "A-Dorf");

  it("is alarmed by its smallest way, while others cover the need", () => {
    const centre = signedOff();
    expect(centre.loops()).toEqual([LOOP.aPager, LOOP.bPager, LOOP.cPager]);
    expect(centre.booked()).toEqual(["B-Stadt 40/1", "C-Dorf 44/1"]);
  });

  it("may turn out with whoever is left", () => {
    const centre = signedOff().sends(LF, 3).act(`unrequested-turn-out ${LF}`);
    expect([centre.booked().at(-1), centre.confirmed()]).toEqual([LF, ["A-Dorf"]]);
  });
});
