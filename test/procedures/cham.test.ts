import { describe, expect, it } from "vitest";
import { centreOf, LF, LOOP } from "./radio-scenario.ts";

// AAO Landkreis Cham, sections 2 to 4.
const cham = (options?) => centreOf("Cham", options);
const fire = (options?) => cham(options).dispatch("B 1", "A-Dorf");
const onScene = () => fire().sends(LF, 3, 4);

describe("2 Telling the district's leadership", () => {
  it("tries the KBR, then the area's KBI and KBM, until one is reached", () => {
    const centre = cham().dispatchesAbroad();
    const whom = () => centre.task("tell-leadership").text.split(" verständigen")[0];
    const tried = [1, 2, 3].map(() => [whom(), centre.act("tell-leadership", "not-reached")][0]);
    expect([...tried, whom()]).toEqual(["KBR", "KBI West", "KBM West", "KBR"]);
    expect(centre.act("tell-leadership").tasks()).toEqual([]);
  });

  it.each([
    ["a brigade works in another district", () => cham().dispatchesAbroad("Unterallgäu"), "Unterallgäu"],
    ["a loop fails", () => cham().open("B 1", "A-Dorf").alarm().encoderFails("Kanal belegt"), "Alarmierung"],
    ["a brigade stays silent", () => fire().wait({ minutes: 5 }).act("unconfirmed-alarm"), "Alarmierung"],
    ["a vehicle crashes", () => fire().sends(LF, 3).hears("a-dorf 40/1 unfall zwei Verletzte"), "zwei Verletzte"],
    ["a vehicle fails outside an incident", () => cham().hears("a-dorf 40/1 defekt Pumpe"), "Pumpe"],
  ])("is due when %s", (_, happens, cause) => {
    expect(happens().task("tell-leadership").text).toContain(cause);
  });

  it("is still due after the incident is closed", () => {
    expect(cham().dispatchesAbroad().close().tasks()).toContain("tell-leadership");
  });
});

describe("3 Alarming", () => {
  it("announces phrase, place and units, in that order", () => {
    const location = { zone: "A-Dorf", address: "Mühlweg 3" };
    expect(cham().dispatch("B 2", "", { phrase: "Brand Küche", location }).incident.announcement.slice(1)).toEqual([
      "Brand Küche",
      "Mühlweg 3, A-Dorf",
      "Einsatz für Florian A-Dorf 40/1, Florian B-Stadt 40/1",
    ]);
  });

  it("alarms a local brigade whose vehicles are signed off, and takes its answer by telephone", () => {
    const centre = cham().hears("a-dorf 40/1 6").hears("a-dorf 44/1 6").hears("a-dorf 11/1 6");
    centre.dispatch("BMA", "A-Dorf").act("call-object").sends("B-Stadt 40/1", 3).wait({ minutes: 5 });
    expect([centre.loops(), centre.tasks()]).toEqual([[LOOP.aPager, LOOP.bPager], ["unconfirmed-alarm A-Dorf"]]);
    expect(centre.hears("a-dorf bestätigt").tasks()).toEqual([]);
  });
});

describe("4a Turning out", () => {
  it("5 is answered with J, and 3 is the turn-out", () => {
    const centre = fire().sends(LF, 5).answers(LF);
    expect(centre.lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.sends(LF, 3).wait({ minutes: 10 }).tasks()).toEqual([]);
  });

  it("a vehicle that is not out after five minutes is offered a replacement", () => {
    const centre = fire().callsIn(LF).wait({ minutes: 5 });
    expect(centre.tasks()).toEqual([`unit-not-out ${LF}`]);
    expect(centre.act("unit-not-out").booked()).toEqual([LF, "B-Stadt 40/1"]);
  });

  it("a defect at the station leads to equal resources, and its report shows that the alarm arrived", () => {
    const centre = fire({ radio: "voice" }).hears("a-dorf 40/1 defekt springt nicht an");
    centre.act("replacement").sound().act("tell-leadership").sends("B-Stadt 40/1", 3);
    expect(centre.booked()).toEqual([LF, "B-Stadt 40/1"]);
    expect(centre.wait({ minutes: 6 }).tasks()).toEqual([]);
  });

  it.each([
    ["B 4", "A-Dorf 44/1", "1/3 0PA", false],
    ["B 4", "A-Dorf 44/1", "1/2", true],
    ["B 4", LF, "1/5 2PA", false],
    ["B 4", LF, "1/4 4PA", true],
    ["B 4", LF, "1/8 1PA", true],
    ["THL 1", LF, "1/5 0PA", false],
    ["Rettungskorb", "B-Stadt 30/1", "1/1", false],
    ["Rettungskorb", "B-Stadt 30/1", "1/0", true],
  ])("%s, %s with %s: short is %s", (keyword, unit, crew, isShort) => {
    const centre = cham().dispatch(keyword, "A-Dorf").hears(`${unit} ${crew}`);
    expect(centre.task("short-crew") !== undefined).toBe(isShort);
  });

  it("says „Einsatz ohne Blau“ only where the priority is not 1", () => {
    const isQuiet = (priority) =>
      cham().dispatch("B 1", "A-Dorf", { priority }).incident.announcement.includes("Einsatz ohne Blau");
    expect([1, 2, 3].map(isQuiet)).toEqual([false, true, true]);
  });
});

describe("4a At the scene", () => {
  it("the first to arrive owes the report and a contact, and can be prompted with L", () => {
    const centre = onScene().wait({ minutes: 5 });
    expect(centre.act(`first-report ${LF}`).lettersOut()).toEqual([`L ${LF}`]);
    expect(centre.hears("a-dorf 40/1 lage Rauch aus dem Dach").tasks()).toEqual([`no-contact ${LF}`]);
  });

  it("with enough forces there, those on the way are turned back by voice, since there is no E", () => {
    const centre = cham().dispatch("B 3", "A-Dorf").sends(LF, 3, 4).sends("B-Stadt 40/1", 3).turnsBack(LF);
    expect(centre.task("turn-back").text).toMatch(/: B-Stadt 40\/1, B-Stadt 30\/1$/);
    expect(centre.lettersOut()).toEqual([]);
    centre.act("turn-back");
    expect([LF, "B-Stadt 40/1", "B-Stadt 30/1"].map((unit) => centre.board(unit).available)).toEqual([
      false,
      true,
      true,
    ]);
    expect(centre.tasks()).toEqual([]);
  });

  it("a Nachforderung names a vehicle, an amount of equipment or a Dispogruppe", () => {
    const added = (centre) => centre.booked().slice(1);
    expect(added(onScene().alarm({ named: ["e-stadt-30-1"], requestedBy: LF }))).toEqual(["E-Stadt 30/1"]);
    expect(added(onScene().requests("2000 l water", LF))).toEqual(["B-Stadt 21/1"]);
    expect(added(onScene().requests("Dispogruppe Wasser", LF))).toEqual(["B-Stadt 21/1", "E-Stadt 21/1"]);
  });

  it("a Brandmeldeanlage is called after the alarm, and told not to reset", () => {
    const centre = cham().open("BMA", "", {
      location: { zone: "A-Dorf", object: "Sägewerk" },
      callerNumber: "0123 45",
    });
    expect(centre.tasks()).toEqual([]);
    expect(centre.alarm().sound().task("call-object").text).toMatch(/^Sägewerk, 0123 45 anrufen.*nicht zurückstellen/);
    expect(centre.act("call-object").tasks()).toEqual([]);
  });

  it("into another centre's area with 9, and back with 5, 1 and 2", () => {
    const centre = cham().dispatchesAbroad().act("tell-leadership").sends(LF, 3, 9);
    expect(centre.timeline()).toContain(`${LF} wechselt auf Kanal 463 (Ostallgäu)`);
    centre.wait({ minutes: 60 }).callsIn(LF).sends(LF, 1);
    expect([centre.board(LF).available, centre.tasks()]).toEqual([true, []]);
    expect(centre.sends(LF, 2).board(LF).incident).toBeNull();
  });
});

describe("4b Other incidents", () => {
  it("5, J, reason and place: the centre opens an incident and sounds nothing", () => {
    const centre = cham().sends(LF, 3).callsIn(LF).hearsOfOwnIncident(LF, "A-Dorf", "Ölspur");
    expect([centre.booked(), centre.loops(), centre.tasks()]).toEqual([[LF], [], []]);
  });
});

describe("4c Trips", () => {
  it("beyond the zone in 6 and back in 2; within it in 1", () => {
    const centre = cham();
    expect([6, 2, 1].map((status) => centre.sends(LF, status).board(LF).available)).toEqual([false, true, true]);
    expect(centre.tasks()).toEqual([]);
  });

  it("a vehicle that happens to be near is not proposed for that, but may offer itself", () => {
    const centre = cham().sends("D-Stadt 40/1", 1).dispatch("B 1", "A-Dorf");
    expect(centre.booked()).toEqual([LF]);
    centre.callsIn("D-Stadt 40/1").alarm({ named: ["d-stadt-40-1"] });
    expect([centre.booked(), centre.lettersOut()]).toEqual([[LF, "D-Stadt 40/1"], ["C D-Stadt 40/1"]]);
  });
});
