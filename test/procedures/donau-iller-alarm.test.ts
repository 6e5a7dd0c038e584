import { describe, expect, it } from "vitest";
import { centreOf, LF, LOOP, refusalOf } from "./radio-scenario.ts";

// Dienstanweisung ILS Donau-Iller, section 1.
const donauIller = (options?) => centreOf("Donau-Iller", options);
const fire = (options?) => donauIller(options).dispatch("B 1", "A-Dorf");

describe("1.1.1 Sirens and pagers", () => {
  it("sounds loops by the number of the station's vehicles that are needed", () => {
    expect(fire().loops()).toEqual([LOOP.aPager]);
    expect(donauIller().dispatch("B 4", "A-Dorf").loops()).toEqual([LOOP.aPager, LOOP.aSiren]);
  });

  it("counts the vehicle that is already out when a second one is needed", () => {
    const centre = fire().sends(LF, 3).corrects({ keyword: "B 4" }).alarm();
    expect(centre.booked()).toEqual([LF, "A-Dorf 44/1"]);
    expect(centre.loops().slice(1)).toContain(LOOP.aSiren);
  });

  it("adds a night loop only at night", () => {
    const loops = [{ code: "22000", programme: "siren", station: "a-dorf", fromUnits: 1, hours: "night" }];
    expect(fire({ loops }).loops()).toEqual([LOOP.aPager]);
    expect(fire({ loops, now: "2026-06-01T23:00:00.000Z" }).loops()).toEqual([LOOP.aPager, "22000"]);
  });

  it("announces units, keyword, place and notes, in that order", () => {
    const location = { zone: "A-Dorf", address: "Mühlweg 3" };
    const centre = donauIller().dispatch("B 1", "", { phrase: "Brand Küche", location, notes: "Ein Kind vermisst" });
    expect(centre.incident.announcement).toEqual([
      "Hier Leitstelle Muster",
      "Einsatz für Florian A-Dorf 40/1",
      "B 1, Brand Küche",
      "Mühlweg 3, A-Dorf",
      "Ein Kind vermisst",
    ]);
  });
});

describe("1.2 Confirming the alarm", () => {
  it("gives the brigade five minutes, then has it called by radio", () => {
    const centre = fire().wait({ seconds: 299 });
    expect(centre.tasks()).toEqual([]);
    centre.wait({ seconds: 1 });
    expect(centre.tasks()).toEqual(["unconfirmed-alarm A-Dorf"]);
    expect(centre.task("unconfirmed-alarm").text).toContain("über Funk ansprechen");
    expect(centre.booked()).toEqual([LF]);
  });

  it("alarms nobody else if that call is answered", () => {
    const centre = fire().wait({ minutes: 5 }).act("unconfirmed-alarm", "confirm");
    expect(centre.tasks()).toEqual([]);
    expect(centre.loops()).toEqual([LOOP.aPager]);
  });

  it("with no answer, repeats the alarm and sends the same from the next brigade", () => {
    const centre = fire().wait({ minutes: 5 }).act("unconfirmed-alarm", "no-answer");
    expect(centre.loops()).toEqual([LOOP.aPager, LOOP.aPager, LOOP.bPager]);
    expect(centre.booked()).toEqual([LF, "B-Stadt 40/1"]);
  });

  it("goes on along the sequence when the replacement is silent too", () => {
    const centre = fire().wait({ minutes: 5 }).act("unconfirmed-alarm A-Dorf").sound();
    centre.wait({ minutes: 5 }).act("unconfirmed-alarm B-Stadt");
    expect(centre.booked()).toEqual([LF, "B-Stadt 40/1", "C-Dorf 40/1"]);
  });

  it("consults before alarming more once another brigade has confirmed", () => {
    const centre = donauIller().dispatch("B 2", "A-Dorf").callsIn("B-Stadt 40/1");
    centre.wait({ minutes: 5 }).act("unconfirmed-alarm A-Dorf", "no-answer").sound();
    expect(centre.booked()).toEqual([LF, "B-Stadt 40/1"]);
    expect(centre.task("replacement").text).toContain("Rücksprache");
    expect(centre.act("replacement").booked()).toEqual([LF, "B-Stadt 40/1", "C-Dorf 40/1"]);
  });

  it("counts the five minutes from the first alarm, though more of the brigade is alarmed meanwhile", () => {
    const centre = fire().wait({ minutes: 4 }).corrects({ keyword: "B 4" }).alarm().sound();
    expect(centre.wait({ minutes: 1 }).tasks()).toContain("unconfirmed-alarm A-Dorf");
  });

  it("holds for a brigade without radio, which is telephoned", () => {
    const centre = fire({ radio: "none" }).wait({ minutes: 5 });
    expect(centre.task("unconfirmed-alarm").text).toContain("anrufen");
  });

  it("does not hold for officers", () => {
    const centre = fire().alarm({ named: ["kbm-west"] });
    expect(centre.sound().sends(LF, 3).wait({ minutes: 20 }).tasks()).toEqual([]);
  });

  it("1.2.1 with FMS: 5, J, and the order read back", () => {
    const centre = fire().sends(LF, 5);
    expect(centre.tasks()).toEqual([`speech-request ${LF}`]);
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.timeline()).toContain("A-Dorf hat den Alarm bestätigt");
    expect(centre.board(LF).status).toBe(2);
    expect(centre.wait({ minutes: 6 }).tasks()).toEqual([]);
  });

  it("1.2.2 without FMS: by voice after Tonruf 1", () => {
    const centre = fire({ radio: "voice" }).hears("a-dorf 40/1 bestätigt");
    expect(centre.confirmed()).toEqual(["A-Dorf"]);
    expect(centre.lettersOut()).toEqual([]);
    expect(centre.wait({ minutes: 6 }).tasks()).toEqual([]);
  });

  it("1.2.3 without radio: by telephone, naming only the brigade", () => {
    expect(fire({ radio: "none" }).hears("a-dorf bestätigt").confirmed()).toEqual(["A-Dorf"]);
  });

  it("1.2.4 one confirmation serves the brigade, but each vehicle reports that it leaves", () => {
    const centre = donauIller().dispatch("B 4", "A-Dorf").callsIn(LF).sends(LF, 3);
    expect(centre.wait({ minutes: 10 }).tasks()).toEqual(["unit-not-out A-Dorf 44/1"]);
  });

  it("1.2.4 a brigade that has confirmed is not asked again for a further vehicle", () => {
    const centre = fire().callsIn(LF).sends(LF, 3).requests("1 TSF", LF);
    expect(centre.booked()).toEqual([LF, "A-Dorf 44/1"]);
    expect(centre.wait({ minutes: 6 }).tasks()).toEqual([]);
  });
});

describe("1.3 Turning out", () => {
  it("1.3.1 with FMS: status 3 records the time of leaving, and needs no answer", () => {
    const centre = fire().callsIn(LF).wait({ minutes: 4 }).sends(LF, 3);
    expect(centre.minutes(LF)).toEqual({ alarmedAt: 0, enRouteAt: 4 });
    expect([centre.tasks(), centre.lettersOut()]).toEqual([[], []]);
  });

  it("1.3.2 without FMS: the dispatcher enters the 3", () => {
    const centre = fire({ radio: "voice" }).hears("a-dorf 40/1 ok").wait({ minutes: 4 }).hears("a-dorf 40/1 3");
    expect(centre.minutes(LF)).toEqual({ alarmedAt: 0, enRouteAt: 4 });
  });

  it("1.3.3 without radio: no second call is awaited", () => {
    expect(fire({ radio: "none" }).hears("a-dorf ok").wait({ minutes: 20 }).tasks()).toEqual([]);
  });

  it("1.3.3 without radio: too few people lead to a replacement", () => {
    const centre = fire({ radio: "none" }).hears("a-dorf 40/1 0/2");
    expect(centre.tasks()).toEqual(["short-crew A-Dorf"]);
    expect(centre.act("short-crew").booked()).toEqual([LF, "B-Stadt 40/1"]);
  });
});

describe("1.4 Vehicles that were not alarmed", () => {
  const bigFire = () => donauIller().dispatch("B 3", "A-Dorf");

  it("1.4.1 another brigade's extra vehicle shows on the board only, and is reported afterwards", () => {
    const centre = bigFire().sends("B-Stadt 21/1", 3).act("unrequested-turn-out B-Stadt 21/1");
    centre.sends("B-Stadt 21/1", 4);
    expect(centre.board("B-Stadt 21/1")).toMatchObject({ status: 4, incident: null, available: false });
    expect(centre.booked()).not.toContain("B-Stadt 21/1");
    expect(centre.tasks()).toEqual([]);
    centre.close("Feuer aus");
    expect(centre.task("tell-authority").text).toMatch(/Kreisverwaltungsbehörde.*B-Stadt 21\/1/);
  });

  it("1.4.2 the local brigade's extra vehicle is booked, from the time at which it left", () => {
    const centre = bigFire().wait({ minutes: 3 }).sends("A-Dorf 44/1", 3);
    centre.wait({ minutes: 1 }).act("unrequested-turn-out A-Dorf 44/1");
    expect(centre.minutes("A-Dorf 44/1").enRouteAt).toBe(3);
    expect(centre.close("Feuer aus").task("tell-authority")).toBeUndefined();
  });

  it("1.4.3 one escort for a Trupp vehicle and one crew transporter are booked, and no third", () => {
    const centre = bigFire();
    centre.sends("B-Stadt 21/1", 3).act("unrequested-turn-out", "escort");
    centre.sends("B-Stadt 14/1", 3).act("unrequested-turn-out", "transport");
    expect(centre.booked().slice(-2)).toEqual(["B-Stadt 21/1", "B-Stadt 14/1"]);
    expect(centre.sends("B-Stadt 11/1", 3).steps("unrequested-turn-out")).toEqual([
      "Nicht angefordert",
      "Fahrt ohne Einsatz",
    ]);
  });

  it("1.4.3 a Gruppe vehicle has no escort", () => {
    const centre = donauIller().dispatch("B 2", "A-Dorf").sends("B-Stadt 21/1", 3);
    expect(refusalOf(() => centre.act("unrequested-turn-out", "escort")).code).toBe("not-now");
  });

  it.each([
    ["FMS", (centre) => centre.sends("KBM West", 3)],
    ["telephone", (centre) => centre.hears("kbm west 3")],
  ])("1.4.4 an officer who says by %s that he is coming is booked", (_, setsOut) => {
    expect(setsOut(fire()).act("unrequested-turn-out KBM West").booked()).toEqual([LF, "KBM West"]);
  });
});

describe("1.5 Rettungskorb", () => {
  const byCommander = () => donauIller().open("Rettungskorb", "A-Dorf").alarm({ byCommander: true }).sound();

  it("alarms the local brigade, though only a neighbour's ladder is needed", () => {
    expect(donauIller().dispatch("Rettungskorb", "A-Dorf").loops()).toEqual([LOOP.aPager, LOOP.bPager]);
  });

  it("takes word to the Kommandant in place of that alarm", () => {
    const centre = byCommander();
    expect([centre.loops(), centre.booked()]).toEqual([[LOOP.bPager], ["B-Stadt 30/1"]]);
    expect(centre.tasks()).toEqual(["notify-commander A-Dorf"]);
    expect(centre.act("notify-commander").confirmed()).toEqual(["A-Dorf"]);
  });

  it("alarms the brigade after all if he cannot be reached", () => {
    expect(byCommander().act("notify-commander", "repeat-alarm").loops()).toEqual([LOOP.bPager, LOOP.aPager]);
  });

  it("allows this for no other keyword", () => {
    expect(refusalOf(() => donauIller().open("B 1", "A-Dorf").alarm({ byCommander: true })).code).toBe("not-now");
  });
});

describe("1.6 Informing the Einsatzleiter", () => {
  it("lists each alarmed unit with how far it has come", () => {
    const centre = donauIller().dispatch("B 2", "A-Dorf").requests("1 LF", "KBM West");
    centre.sends(LF, 3).callsIn("B-Stadt 40/1").sends("C-Dorf 40/1", 3, 4);
    expect(centre.forces()).toEqual([
      "Florian A-Dorf 40/1: ausgerückt",
      "Florian B-Stadt 40/1: Alarm bestätigt",
      "Florian C-Dorf 40/1: Einsatzstelle an",
    ]);
  });
});

describe("1.7 An incident that a brigade takes on by itself", () => {
  const ownIncident = () => donauIller().hearsOfOwnIncident(LF, "A-Dorf", "Heckenbrand").sends(LF, 3);

  it("1.7.1 is opened without an alarm, and keeps its vehicle from other incidents", () => {
    const centre = ownIncident();
    expect([centre.booked(), centre.loops()]).toEqual([[LF], []]);
    expect(centre.proposed("B 1", "A-Dorf")).not.toContain(LF);
    expect(centre.wait({ minutes: 10 }).tasks()).toEqual([]);
  });

  it("1.7.2 gets its first alarm only by a phrase, not by a request for vehicles", () => {
    const centre = ownIncident();
    expect(refusalOf(() => centre.requests("1 LF", LF)).code).toBe("phrase-required");
    centre.corrects({ keyword: "B 2", phrase: "Brand Schuppen", requestedBy: LF }).alarm();
    expect([centre.booked(), centre.loops()]).toEqual([[LF, "B-Stadt 40/1"], [LOOP.bPager]]);
  });
});

describe("1.8 Brandmeldeanlage", () => {
  it("passes on the operator's word of a false alarm, and the brigade drives on", () => {
    const centre = donauIller().dispatch("BMA", "A-Dorf").sends(LF, 3).hearsOfFalseAlarm("Hausmeister");
    expect(centre.task("pass-on").text).toContain("Hausmeister meldet Fehlalarm");
    expect(centre.timeline()).toContain("Hausmeister meldet einen Fehlalarm");
    expect(refusalOf(() => centre.turnsBack("Hausmeister")).code).toBe("not-now");
  });

  it("alarms the brigade even if that word comes first", () => {
    const centre = donauIller().open("BMA", "A-Dorf").hearsOfFalseAlarm("Hausmeister");
    expect(refusalOf(() => centre.close("Fehlalarm")).code).toBe("not-now");
    expect(centre.wait({ minutes: 1 }).steps("not-alarmed")).toEqual([]);
    expect(centre.alarm().sound().loops()).toEqual([LOOP.aPager]);
    expect(centre.tasks()).toContain("pass-on");
  });
});
