import { describe, expect, it } from "vitest";
import { centreOf, LF, refusalOf } from "./radio-scenario.ts";

// Dienstanweisung ILS Donau-Iller, sections 2 to 4.
const onTheWay = (radio = "fms") =>
  centreOf("Donau-Iller", { radio })
    .dispatch("B 1", "A-Dorf")
    .hears(radio === "none" ? "a-dorf ok" : "a-dorf 40/1 3");
const onScene = (radio = "fms") => onTheWay(radio).hears("a-dorf 40/1 4");

/** What it takes to be heard: 5 and J with FMS, and otherwise only Tonruf 1 or a telephone. */
const speaks = (centre, radio) => (radio === "fms" ? centre.callsIn(LF) : centre);

describe("2.1 Arriving", () => {
  it.each([
    ["2.1.1 with FMS", "fms", (centre) => centre.sends(LF, 4)],
    ["2.1.2 without FMS", "voice", (centre) => centre.hears("florian a-dorf 40/1 4")],
    ["2.1.3 without radio", "none", (centre) => centre.hears("a-dorf 40/1 4")],
  ])("%s: the time is recorded", (_, radio, arrives) => {
    const centre = arrives(onTheWay(radio).wait({ minutes: 7 }));
    expect(centre.minutes(LF).onSceneAt).toBe(7);
    expect(centre.board(LF)).toMatchObject({ status: 4, available: false });
    expect(centre.tasks()).toEqual([]);
  });
});

describe("2.2 Situation reports", () => {
  it.each([
    ["2.2.1.1 with FMS", "fms"],
    ["2.2.1.2 without FMS", "voice"],
    ["2.2.1.3 without radio", "none"],
  ])("%s: a Lage auf Sicht asks for a ladder", (_, radio) => {
    const report = { kind: "on-sight", situation: "Rauch aus dem ersten Stock", request: "1 DLK" };
    const centre = speaks(onScene(radio), radio).reports(LF, report);
    expect(centre.timeline()).toContain(`Lage auf Sicht von ${LF}: Rauch aus dem ersten Stock · Nachforderung: 1 DLK`);
    expect(centre.tasks()).toEqual(["open-request"]);
    expect(centre.requests("1 DLK", LF).booked()).toEqual([LF, "B-Stadt 30/1"]);
    expect(centre.act("open-request").tasks()).toEqual([]);
  });

  it("2.2.1 the centre adds forces by itself only until the first unit arrives", () => {
    expect(onTheWay().requests("1 DLK").booked()).toEqual([LF, "B-Stadt 30/1"]);
    expect(refusalOf(() => onScene().requests("1 DLK")).code).toBe("requester-required");
    expect(refusalOf(() => onScene().corrects({ keyword: "B 3" }).alarm()).code).toBe("requester-required");
  });

  it("2.2.2 a report after exploring is awaited", () => {
    const centre = onScene().wait({ minutes: 10 });
    expect(centre.tasks()).toEqual([`first-report ${LF}`]);
    expect(centre.act("first-report").lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.hears("a-dorf 40/1 lage Küche brennt").tasks()).not.toContain(`first-report ${LF}`);
  });

  it("2.2.3 a further report keeps every part of MELDEN", () => {
    const centre = onScene().reports(LF, {
      place: "Mühlweg 3",
      situation: "Küche brennt",
      actions: "Innenangriff",
      forces: "Ein Trupp",
      request: "1 camera",
    });
    expect(centre.timeline()).toContain(
      `Lagemeldung von ${LF}: Ort: Mühlweg 3 · Küche brennt · Maßnahmen: Innenangriff · Kräfte: Ein Trupp · Nachforderung: 1 camera`,
    );
  });
});

describe("2.3 Reaching the scene", () => {
  it("needs no contact with the Lage auf Sicht, but asks for one after exploring", () => {
    const centre = onScene().reports(LF, { kind: "on-sight", situation: "Rauch" });
    expect(centre.tasks()).toEqual([]);
    expect(centre.reports(LF, { situation: "Küche brennt" }).tasks()).toEqual([`no-contact ${LF}`]);
    expect(centre.act("no-contact").incident.contact).toBe("a-dorf-40-1");
  });

  it("keeps asking, whatever is reported meanwhile", () => {
    const centre = onScene().reports(LF, { situation: "Küche brennt" });
    expect(centre.reports(LF, { kind: "on-sight", situation: "Rückseite frei" }).tasks()).toEqual([`no-contact ${LF}`]);
  });

  it("asks again when the contact leaves", () => {
    const centre = onScene().reports(LF, { situation: "Küche brennt", contact: "a-dorf-40-1" });
    centre.requests("1 DLK", LF).sends("B-Stadt 30/1", 3, 4);
    expect(centre.tasks()).toEqual([]);
    expect(centre.sends(LF, 1).tasks()).toEqual(["no-contact B-Stadt 30/1"]);
  });
});

describe("3 Nachforderungen", () => {
  describe.each([
    ["3.1.1 with FMS", "fms"],
    ["3.1.2 without FMS", "voice"],
    ["3.1.3 without radio", "none"],
  ])("%s", (_, radio) => {
    it("a thermal camera comes on the nearest vehicle that carries one", () => {
      const centre = speaks(onScene(radio), radio).requests("1 camera", LF);
      expect(centre.booked()).toEqual([LF, "B-Stadt 30/1"]);
      expect(centre.timeline()).toContain(`Nachalarmiert: B-Stadt 30/1. Angefordert von ${LF}: 1 camera`);
    });

    it("two ladders come by the sequence", () => {
      const centre = speaks(onScene(radio), radio).requests("2x DLK", LF);
      expect(centre.booked()).toEqual([LF, "B-Stadt 30/1", "D-Stadt 30/1"]);
    });
  });

  it("a request comes on top of what is there", () => {
    const centre = onScene().requests("1 DLK", LF).requests("1 DLK", LF);
    expect(centre.booked()).toEqual([LF, "B-Stadt 30/1", "D-Stadt 30/1"]);
  });

  it("a higher keyword alarms the difference, in the name of who asked", () => {
    const centre = onScene().corrects({ keyword: "B 3", requestedBy: "KBM West" }).alarm();
    expect(centre.booked()).toEqual([LF, "B-Stadt 40/1", "B-Stadt 30/1"]);
    expect(centre.timeline()).toContain("Alarmiert: B-Stadt 40/1, B-Stadt 30/1. Angefordert von KBM West");
  });

  it("the centre may alarm the Kreisbrandrat unasked, but no other officer", () => {
    expect(onScene().requests("KBR").booked()).toEqual([LF, "KBR"]);
    expect(refusalOf(() => onScene().requests("KBI")).code).toBe("requester-required");
  });
});

describe("4 The end of the incident", () => {
  it("is closed after Einsatzende with a final report", () => {
    const centre = onScene();
    expect(refusalOf(() => centre.close()).code).toBe("reason-required");
    centre.callsIn(LF).hears("a-dorf 40/1 einsatzende Feuer aus, an Eigentümer übergeben").sends(LF, 1);
    expect(centre.wait({ minutes: 10 }).tasks()).toEqual(["close-incident"]);
    expect(centre.act("close-incident").incident.state).toBe("closed");
  });

  it("a vehicle in status 1 can take the next incident, and hears C", () => {
    const centre = onScene().sends(LF, 1).dispatch("B 1", "A-Dorf");
    expect([centre.booked(), centre.lettersOut()]).toEqual([[LF], [`C ${LF}`]]);
  });

  describe.each([
    ["4.1.1 and 4.2.1 with FMS", "fms", (centre, status) => centre.sends(LF, status)],
    ["4.1.2 and 4.2.2 without FMS", "voice", (centre, status) => centre.hears(`a-dorf 40/1 ${status}`)],
  ])("%s", (_, radio, says) => {
    it("drives home ready, and is released on arriving", () => {
      const centre = says(onScene(radio).wait({ minutes: 5 }), 1);
      expect(centre.board(LF)).toMatchObject({ available: true, incident: centre.current });
      says(centre.wait({ minutes: 4 }), 2);
      expect(centre.minutes(LF)).toMatchObject({ returningAt: 5, releasedAt: 9 });
    });

    it("drives home not ready, stays so at the station, and reports when it is ready", () => {
      const centre = says(onScene(radio).hears("a-dorf 40/1 ende Feuer aus"), 6).wait({ minutes: 9 });
      expect(centre.board(LF)).toMatchObject({ status: 6, available: false, incident: centre.current });
      expect(centre.tasks()).toEqual([]);
      says(speaks(centre, radio), 2);
      expect(centre.board(LF)).toMatchObject({ status: 2, available: true, incident: null });
    });
  });

  it("4.1.3 and 4.2.3 without radio: one call on leaving is the last", () => {
    const centre = onScene("none").hears("a-dorf 40/1 ende Feuer aus").hears("a-dorf 40/1 1").close();
    expect(centre.wait({ minutes: 180 }).tasks()).toEqual([]);
    expect(centre.proposed("B 1", "A-Dorf")).toEqual([LF]);
  });

  it("4.1.3 without radio: that call frees the vehicle even if it could not report arriving", () => {
    const centre = onTheWay("none").wait({ minutes: 40 }).hears("a-dorf 40/1 1");
    expect(centre.proposed("B 1", "A-Dorf")).toEqual([LF]);
    expect(centre.tasks()).toEqual([]);
  });

  it("4.1.3 without radio: a 1 before any confirmation does not undo the alarm", () => {
    const centre = centreOf("Donau-Iller", { radio: "none" }).dispatch("B 1", "A-Dorf").hears("a-dorf 40/1 1");
    expect(centre.wait({ minutes: 5 }).tasks()).toEqual(["unconfirmed-alarm A-Dorf"]);
  });

  it("4.2.3 without radio: one that left not ready calls again when it is", () => {
    const centre = onScene("none").hears("a-dorf 40/1 6");
    expect(centre.proposed("B 1", "A-Dorf")).not.toContain(LF);
    expect(centre.hears("a-dorf 40/1 2").proposed("B 1", "A-Dorf")).toEqual([LF]);
  });
});

describe("4.3 Rüstzeit", () => {
  const done = () => onScene().hears("a-dorf 40/1 ende Feuer aus");

  it("runs from 6 to 2, and belongs to the incident even after it is closed", () => {
    const centre = done().sends(LF, 6).close().wait({ minutes: 45 });
    expect(centre.board(LF).incident).toBe(centre.current);
    expect(centre.sends(LF, 2).minutes(LF)).toMatchObject({ notReadyAt: 0, readyAgainAt: 45, releasedAt: 45 });
    expect(centre.timeline().join()).toContain("Rüstzeit 45 min");
  });

  it("2 and then 6 takes the vehicle out of service with no Rüstzeit on the incident", () => {
    const centre = done().sends(LF, 1, 2, 6);
    expect(centre.board(LF)).toMatchObject({ status: 6, available: false, incident: null });
    centre.wait({ minutes: 45 }).sends(LF, 2);
    expect(centre.minutes(LF).notReadyAt).toBeUndefined();
    expect(centre.timeline().join()).not.toContain("Rüstzeit");
  });

  it("a ladder that fails on scene is replaced, and goes home with 6, 2, 6", () => {
    const centre = onScene().requests("1 DLK", LF).sends("B-Stadt 30/1", 3, 4);
    centre.callsIn("B-Stadt 30/1").hears("b-stadt 30/1 defekt Hydraulik").act("replacement");
    expect(centre.booked()).toEqual([LF, "B-Stadt 30/1", "D-Stadt 30/1"]);
    centre.sends("B-Stadt 30/1", 6, 2, 6);
    expect(centre.board("B-Stadt 30/1")).toMatchObject({ status: 6, available: false, incident: null });
    expect(centre.task("replacement")).toBeUndefined();
  });
});
