import { describe, expect, it } from "vitest";
import { centreOf, LF } from "./radio-scenario.ts";

// Einsatzablauf of the Kreisfeuerwehrverband Rhön-Grabfeld. Its steps have headings and no numbers.
const rhoenGrabfeld = () => centreOf("Rhön-Grabfeld");
const fire = () => rhoenGrabfeld().dispatch("B 1", "A-Dorf");
const onScene = () => fire().sends(LF, 3, 4);
const sighted = () => onScene().callsIn(LF, 0).reports(LF, { kind: "on-sight", situation: "Tonne brennt" });

describe("Alarmeingang", () => {
  it("5, J, and word that the alarm has arrived", () => {
    const centre = fire().wait({ minutes: 2 }).sends(LF, 5).answers(LF);
    expect([centre.lettersOut(), centre.confirmed()]).toEqual([[`J ${LF}`], ["A-Dorf"]]);
  });

  it("is waived for a brigade that is out within five minutes", () => {
    expect(fire().wait({ seconds: 299 }).sends(LF, 3).wait({ minutes: 10 }).tasks()).toEqual([]);
  });

  it("is missed after five minutes with neither", () => {
    expect(fire().wait({ minutes: 5 }).tasks()).toEqual(["unconfirmed-alarm A-Dorf"]);
  });
});

describe("Ausrücken", () => {
  it("with a full crew: 3, and no crew report", () => {
    const centre = fire().wait({ minutes: 3 }).sends(LF, 3).wait({ minutes: 10 });
    expect([centre.minutes(LF).enRouteAt, centre.tasks()]).toEqual([3, []]);
  });

  it("not knowing the place: 5 to ask, and the vehicle stays in 3", () => {
    const centre = fire().sends(LF, 3, 5).answers(LF);
    expect([centre.lettersOut(), centre.board(LF).status]).toEqual([[`J ${LF}`], 3]);
  });

  it("short of crew: 5, J, the numbers, 3; it goes, and so does a replacement", () => {
    const centre = fire().callsIn(LF).hears("a-dorf 40/1 1/2, 1PA").sends(LF, 3);
    expect(centre.tasks()).toEqual(["short-crew A-Dorf"]);
    expect(centre.act("short-crew").sound().forces()).toEqual([
      "Florian A-Dorf 40/1: ausgerückt, ist unterbesetzt",
      "Florian B-Stadt 40/1: alarmiert",
    ]);
    expect(centre.tasks()).toEqual([]);
  });
});

describe("Eintreffen", () => {
  it("the first to arrive sends 4 and 0, gets J, and gives the Lage auf Sicht", () => {
    const centre = onScene().sends(LF, 0);
    expect(centre.tasks()).toEqual([`urgent-speech-request ${LF}`]);
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    centre.reports(LF, { kind: "on-sight", situation: "Tonne brennt" });
    expect(centre.wait({ minutes: 30 }).tasks()).toEqual([]);
  });

  it("the first report is due five minutes after the first arrival, and once per incident", () => {
    const centre = rhoenGrabfeld().dispatch("B 2", "A-Dorf").sends(LF, 3).sends("B-Stadt 40/1", 3);
    centre.wait({ minutes: 4 }).sends(LF, 4).wait({ minutes: 2 }).sends("B-Stadt 40/1", 4);
    expect(centre.wait({ seconds: 179 }).tasks()).toEqual([]);
    expect(centre.wait({ seconds: 1 }).tasks()).toEqual([`first-report ${LF}`]);
    centre.reports(LF, { kind: "on-sight", situation: "Schuppen brennt" });
    expect(centre.wait({ minutes: 30 }).tasks()).toEqual([]);
  });
});

describe("Lagemeldung and Nachforderung", () => {
  it("5, J, the situation and where the Einsatzleitung is reached", () => {
    const centre = sighted().callsIn(LF).reports(LF, { situation: "Feuer aus", contact: "a-dorf-40-1" });
    expect(centre.timeline()).toContain(`Die Einsatzstelle ist über ${LF} erreichbar`);
    expect(centre.tasks()).toEqual([]);
  });

  it("a report that leaves that out is followed up", () => {
    expect(sighted().callsIn(LF).hears("a-dorf 40/1 lage Feuer aus").tasks()).toEqual([`no-contact ${LF}`]);
  });

  it("0 for a Nachforderung goes before another's 5", () => {
    const centre = sighted().sends("C-Dorf 40/1", 5).wait({ minutes: 1 }).sends(LF, 0);
    expect(centre.tasks()).toEqual([`urgent-speech-request ${LF}`, "speech-request C-Dorf 40/1"]);
    expect(centre.answers(LF).requests("1 DLK", LF).booked()).toEqual([LF, "B-Stadt 30/1"]);
  });
});

describe("Einsatzende and Einrücken", () => {
  it("1 on the way back, 2 at the station", () => {
    const centre = sighted().sends(LF, 1);
    expect(centre.board(LF).available).toBe(true);
    expect(centre.sends(LF, 2).board(LF)).toMatchObject({ available: true, incident: null });
  });

  it("1 on the way back, 6 at the station: not ready, and no replacement is sought", () => {
    const centre = sighted().sends(LF, 1).wait({ minutes: 5 }).sends(LF, 6);
    expect([centre.board(LF).available, centre.tasks()]).toEqual([false, []]);
  });
});

describe("Übung", () => {
  it.each([
    [1, true],
    [6, false],
  ])("%i and later 2, with no call, no task and no incident", (status, available) => {
    const centre = rhoenGrabfeld().sends(LF, status).wait({ minutes: 180 });
    expect([centre.board(LF).available, centre.tasks(), centre.incidents.size]).toEqual([available, [], 0]);
    expect(centre.sends(LF, 2).board(LF)).toMatchObject({ status: 2, available: true });
  });

  it("a Sicherheitswache is announced with 5", () => {
    const centre = rhoenGrabfeld().sends(LF, 5).answers(LF);
    expect([centre.lettersOut(), centre.board(LF).status, centre.incidents.size]).toEqual([[`J ${LF}`], 2, 0]);
  });
});
