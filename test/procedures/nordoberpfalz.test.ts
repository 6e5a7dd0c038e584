import { describe, expect, it } from "vitest";
import { hearSignal } from "../../workers/dispatch/radio.ts";
import { centreOf, LF, refusalOf } from "./radio-scenario.ts";

// FMS-Richtlinie ILS Nordoberpfalz.
const nordoberpfalz = (options?) => centreOf("Nordoberpfalz", options);
const fire = (options?) => nordoberpfalz(options).dispatch("B 1", "A-Dorf");
const onTheWay = () => fire().callsIn(LF, 0).sends(LF, 3).callsIn(LF).hears("a-dorf 40/1 1/8 4PA");
const onScene = () => onTheWay().sends(LF, 4);

describe("1 Requests to speak", () => {
  it("wait until they are taken, urgent ones first and then by age", () => {
    const centre = nordoberpfalz().sends("C-Dorf 40/1", 5).wait({ minutes: 1 }).sends(LF, 5).sends("B-Stadt 40/1", 0);
    expect(centre.wait({ minutes: 120 }).tasks()).toEqual([
      "urgent-speech-request B-Stadt 40/1",
      "speech-request C-Dorf 40/1",
      `speech-request ${LF}`,
    ]);
  });

  it("pressed three times get one J", () => {
    const centre = nordoberpfalz().sends(LF, 5, 5, 5).answers(LF);
    expect([centre.lettersOut(), centre.tasks()]).toEqual([[`J ${LF}`], []]);
  });

  it("are all recorded with their time, like every status", () => {
    const centre = fire().sends(LF, 0).wait({ seconds: 30 }).sends(LF, 0, 3);
    const heard = centre.journal.flatMap(({ event }) => (event.type === "StatusReported" ? event : []));
    expect(heard.map(({ status, heardAt }) => `${status} ${heardAt.slice(11, 19)}`)).toEqual([
      "0 10:00:00",
      "0 10:00:30",
      "3 10:00:30",
    ]);
  });

  it("become a task to use the voice if the J does not go out", () => {
    expect(nordoberpfalz().sends(LF, 5).answers(LF).wait({ minutes: 1 }).tasks()).toEqual([`letter-failed ${LF}`]);
  });
});

describe("4.1 Taking an incident", () => {
  it.each([
    ["B 1", 0, "urgent-speech-request"],
    ["Wespen", 5, "speech-request"],
  ])("%s is confirmed with %i and J", (keyword, status, kind) => {
    const centre = nordoberpfalz().dispatch(keyword, "A-Dorf").sends(LF, status);
    expect(centre.tasks()).toEqual([`${kind} ${LF}`]);
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.confirmed()).toEqual(["A-Dorf"]);
    expect(centre.wait({ minutes: 6 }).tasks()).toEqual([]);
  });

  it("a crew that presses 5 for a fire has confirmed once the dispatcher has spoken to it", () => {
    const centre = fire().sends(LF, 5);
    expect(centre.confirmed()).toEqual([]);
    expect(centre.answers(LF).confirmed()).toEqual(["A-Dorf"]);
  });
});

describe("4.2 Turning out", () => {
  it("3, 5, J, and the crew with its PA wearers", () => {
    const centre = fire().callsIn(LF, 0).sends(LF, 3, 5).answers(LF);
    expect(centre.lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.hears("a-dorf 40/1 1/8 4PA").timeline()).toContain(`${LF}: Stärke 1/8, 4 PA`);
    expect(centre.board(LF).status).toBe(3);
    expect(centre.wait({ minutes: 10 }).tasks()).toEqual([]);
  });

  it("every vehicle that gives no crew is asked for it", () => {
    const centre = nordoberpfalz().dispatch("B 4", "A-Dorf").sends(LF, 3).sends("A-Dorf 44/1", 3);
    centre.hears("a-dorf 40/1 1/8 4PA").wait({ minutes: 2 });
    expect(centre.tasks()).toEqual(["crew-report A-Dorf 44/1"]);
    expect(centre.act("crew-report").lettersOut()).toEqual(["J A-Dorf 44/1"]);
  });

  it("on analogue radio, the same is said after Tonruf 1", () => {
    const centre = fire({ radio: "voice" }).hears("a-dorf 40/1 3").wait({ minutes: 2 });
    expect(centre.steps("crew-report")).toEqual(["Keine Meldung zu bekommen"]);
    expect(centre.hears("a-dorf 40/1 1/8 4PA").tasks()).toEqual([]);
  });
});

describe("4.3 Arriving", () => {
  it("is documented by 4 alone", () => {
    const centre = onTheWay().wait({ minutes: 6 }).sends(LF, 4);
    expect(centre.minutes(LF).onSceneAt).toBe(6);
    expect([centre.wait({ minutes: 30 }).tasks(), centre.lettersOut()]).toEqual([[], []]);
  });
});

describe.each([5, 0])("with status %i", (status) => {
  it("4.4 J, and the situation report", () => {
    const centre = onScene().sends(LF, status).answers(LF);
    expect(centre.lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.hears("a-dorf 40/1 lage Tonne brennt").timeline()).toContain(`Lagemeldung von ${LF}: Tonne brennt`);
    expect([centre.board(LF).status, centre.tasks()]).toEqual([4, []]);
  });

  it("4.5 J, and the Nachforderung", () => {
    const centre = onScene().callsIn(LF, status).requests("1 TLF", LF);
    expect(centre.booked()).toEqual([LF, "B-Stadt 21/1"]);
    expect(centre.wait({ minutes: 5 }).tasks()).toEqual(["unconfirmed-alarm B-Stadt"]);
  });
});

describe("4.6 Free again", () => {
  it("1 makes the vehicle available before it is home", () => {
    const centre = onScene();
    expect(centre.proposed("B 1", "A-Dorf")).not.toContain(LF);
    expect(centre.sends(LF, 1).proposed("B 1", "A-Dorf")).toEqual([LF]);
  });
});

describe("4.7 Not ready", () => {
  it("5, J, a long Rüstzeit, 6: the vehicle stays on its incident", () => {
    const centre = onScene().wait({ minutes: 30 }).callsIn(LF).sends(LF, 6);
    expect(centre.board(LF)).toMatchObject({ available: false, incident: centre.current });
    expect(centre.tasks()).toEqual([]);
    expect(centre.wait({ minutes: 60 }).sends(LF, 2).minutes(LF)).toMatchObject({ notReadyAt: 30, releasedAt: 90 });
  });

  it("5, J, a defect on the way, 6: the reason is recorded and a replacement offered", () => {
    const centre = onTheWay().callsIn(LF).hears("a-dorf 40/1 defekt Kupplung").sends(LF, 6);
    expect(centre.timeline()).toContain(`${LF} ist ausgefallen: Defekt: Kupplung`);
    expect(centre.board(LF).incident).toBe(centre.current);
    expect(centre.act("replacement").booked()).toEqual([LF, "B-Stadt 40/1"]);
  });
});

describe("4.8 Aborting", () => {
  it("E, the same by voice, and 1 in answer", () => {
    const centre = onTheWay().turnsBack("Polizei");
    expect(centre.lettersOut()).toEqual([`E ${LF}`]);
    expect(centre.task("turn-back").text).toMatch(/Abbruch durchsagen.*A-Dorf 40\/1/);
    expect(centre.board(LF).available).toBe(false);
    expect([centre.sends(LF, 1).board(LF).available, centre.tasks()]).toEqual([true, []]);
  });

  it("a vehicle that has not left answers 1 too, and no replacement is sought", () => {
    const centre = fire().callsIn(LF, 0).turnsBack("Polizei");
    expect(centre.lettersOut()).toEqual([`E ${LF}`]);
    expect(centre.sends(LF, 1).board(LF)).toMatchObject({ available: true, incident: null });
    expect(centre.wait({ minutes: 9 }).tasks()).toEqual([]);
  });
});

describe("4.9 Gebietsabsicherung", () => {
  const COVER = "D-Stadt 40/1";
  const setOut = () => nordoberpfalz().sendsCover(COVER, "A-Dorf").callsIn(COVER).sends(COVER, 3, 1);

  it("5, J, 3 and at once 1: the vehicle is available, and the job goes on", () => {
    const centre = setOut();
    expect(centre.board(COVER)).toMatchObject({ status: 1, available: true, incident: centre.current });
    expect(centre.minutes(COVER)).toEqual({ alarmedAt: 0, enRouteAt: 0 });
    expect(centre.wait({ minutes: 10 }).tasks()).toEqual([]);
  });

  it("5, J, and arrival by voice: from then on it counts from there", () => {
    const centre = setOut().sends(LF, 6).wait({ minutes: 8 });
    expect(centre.proposed("BMA", "A-Dorf")).toContain("B-Stadt 40/1");
    centre.callsIn(COVER).actsEarly("cover-arrival");
    expect(centre.timeline()).toContain(`${COVER}: Abrufplatz an`);
    expect(centre.proposed("BMA", "A-Dorf")).toContain(COVER);
    expect(centre.wait({ minutes: 120 }).tasks()).toEqual([]);
  });

  it("the arrival can be typed like any other report by voice", () => {
    const centre = setOut().wait({ minutes: 8 }).callsIn(COVER).hears("d-stadt 40/1 abrufplatz an");
    expect(centre.minutes(COVER).onSceneAt).toBe(8);
    expect(centre.board(COVER)).toMatchObject({ status: 1, available: true });
    expect(refusalOf(() => centre.hears("a-dorf 40/1 abrufplatz an")).code).toBe("not-now");
  });

  it("an arrival that is never reported becomes a task", () => {
    expect(setOut().wait({ minutes: 30 }).tasks()).toEqual([`cover-arrival ${COVER}`]);
  });
});

describe("4.10 A trip within the own zone", () => {
  it("1, 5, J: the vehicle stays available", () => {
    const centre = nordoberpfalz().sends(LF, 1, 5).answers(LF);
    expect(centre.lettersOut()).toEqual([`J ${LF}`]);
    expect([centre.wait({ minutes: 180 }).tasks(), centre.proposed("B 1", "A-Dorf")]).toEqual([[], [LF]]);
  });
});

describe("4.11 A trip beyond it", () => {
  it("3, 5, J, 6: nobody takes the 3 for a turn-out, and others are proposed", () => {
    const centre = nordoberpfalz().sends(LF, 3).wait({ seconds: 30 }).sends(LF, 5);
    expect(centre.tasks()).toEqual([`speech-request ${LF}`]);
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.sends(LF, 6).wait({ minutes: 180 }).tasks()).toEqual([]);
    expect(centre.proposed("B 1", "A-Dorf")).not.toContain(LF);
  });

  it("a 3 with nothing after it is followed up", () => {
    expect(nordoberpfalz().sends(LF, 3).wait({ minutes: 5 }).tasks()).toEqual([`unrequested-turn-out ${LF}`]);
  });
});

describe("4.12 Notruf", () => {
  it("comes from the radio's own button, and goes before an urgent request to speak", () => {
    const centre = onScene().sends(LF, 0);
    const pressed = (issi) => (context) => hearSignal(context, { kind: "emergency-button", issi }, context.now);
    expect(centre.run(pressed(centre.index.plan.units.find(({ name }) => name === LF).issi)).tasks()).toEqual([
      `emergency ${LF}`,
    ]);
    expect(
      centre
        .run(pressed("99"))
        .dueTasks()
        .map(({ text }) => text),
    ).toContain("NOTRUF von der unbekannten Kennung 99");
  });

  it("has no digit here: 0 is only urgent, and nothing but a dispatcher ends it", () => {
    const centre = onScene().sends(LF, 0, 1, 2).close().wait({ minutes: 60 });
    expect(centre.tasks()).toEqual([`urgent-speech-request ${LF}`]);
  });
});

describe("A neighbouring centre's area", () => {
  const border = () =>
    nordoberpfalz().dispatchesAbroad().act("tell-leadership").sends(LF, 3).hears("a-dorf 40/1 1/8 4PA").sends(LF, 5);
  const abroad = () => {
    const centre = border().answers(LF);
    centre.lettersOut();
    return centre.sends(LF, 9);
  };

  it("4.13 5, J, 9: the dispatcher sees the channel, and then no FMS is used or awaited", () => {
    expect(border().task("speech-request").text).toContain("Kanal 463");
    const centre = abroad();
    expect(centre.board(LF)).toMatchObject({ status: 9, available: false, incident: centre.current });
    expect(refusalOf(() => centre.hears("a-dorf 40/1 L")).message).toContain("ohne FMS");
    expect(centre.wait({ minutes: 180 }).tasks()).toEqual([]);
  });

  it.each([
    [1, true],
    [6, false],
  ])("4.14 5, J, %i: it is back, and is not missed for its unheard arrival", (status, available) => {
    const centre = abroad().wait({ minutes: 90 }).sends(LF, 5);
    expect(centre.answers(LF).lettersOut()).toEqual([`J ${LF}`]);
    expect(centre.sends(LF, status).board(LF)).toMatchObject({ status, available, away: null });
    expect(centre.tasks()).toEqual([]);
  });

  it("4.14 the dispatcher is not prompted to send it to the neighbour's channel again", () => {
    expect(abroad().sends(LF, 5).task("speech-request").text).toBe(`Sprechwunsch von ${LF}`);
  });
});

describe("4.15 Ready at the station", () => {
  it("2 ends the vehicle's part, and the incident closes without a final report", () => {
    const centre = onScene().sends(LF, 1).wait({ minutes: 7 }).sends(LF, 2);
    expect(centre.minutes(LF).releasedAt).toBe(7);
    expect(centre.board(LF)).toMatchObject({ status: 2, available: true, incident: null });
    expect(centre.close().incident.state).toBe("closed");
  });
});
