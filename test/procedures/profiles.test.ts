import { describe, expect, it } from "vitest";
import { centreOf, LF, refusalOf } from "./radio-scenario.ts";

const NAMES = ["Cham", "Donau-Iller", "Nordoberpfalz", "Rhön-Grabfeld"];

/** What the same events lead to under each profile, in the order of NAMES. */
const underEach = (outcome) => NAMES.map((name) => outcome(centreOf(name)));
const fire = (centre) => centre.dispatch("B 1", "A-Dorf");
const kinds = (centre) => centre.dueTasks().map(({ kind }) => kind);

describe("the same key in Cham, Donau-Iller, Nordoberpfalz and Rhön-Grabfeld", () => {
  const pressed = (status) => underEach((centre) => [centre.sends(LF, status).board(LF).status, ...kinds(centre)]);

  it("0 is a Notruf, undefined, or an urgent request to speak", () => {
    expect(pressed(0)).toEqual([[2, "emergency"], [2], [2, "urgent-speech-request"], [2, "urgent-speech-request"]]);
  });

  it("9 signs on elsewhere, is an urgent request to speak, or is undefined", () => {
    expect(pressed(9)).toEqual([[9], [2, "urgent-speech-request"], [9], [2]]);
  });

  it.each([7, 8])("%i changes nothing for a brigade, and is recorded", (status) => {
    expect(pressed(status)).toEqual(NAMES.map(() => [2]));
    expect(underEach((centre) => fire(centre).sends(LF, status).timeline().at(-1))).toEqual(
      NAMES.map(() => `${LF}: Status ${status} (hier nicht belegt)`),
    );
  });

  it.each([
    [5, [true, true, false, true]],
    [0, [false, false, true, false]],
    [3, [true, true, true, true]],
  ])("%i after a fire alarm confirms it by itself: %j", (status, confirms) => {
    expect(underEach((centre) => fire(centre).sends(LF, status).confirmed().length > 0)).toEqual(confirms);
  });

  it("3 without an alarm is at first a trip only in Nordoberpfalz", () => {
    const asked = ["unrequested-turn-out"];
    expect(underEach((centre) => kinds(centre.sends(LF, 3)))).toEqual([asked, asked, [], asked]);
  });

  it("a Notruf goes before every other task", () => {
    const centre = centreOf("Cham").open("B 1", "A-Dorf").alarm().encoderFails("Kanal belegt");
    centre.sends("B-Stadt 40/1", 5).wait({ minutes: 6 }).sends("C-Dorf 40/1", 0);
    expect(centre.tasks().slice(0, 2)).toEqual(["emergency C-Dorf 40/1", "alarm-failed A-Dorf"]);
  });
});

describe("the same step under the four profiles", () => {
  it("sends only the profile's letters", () => {
    const sendable = (centre) =>
      [..."ACEFHJLPcdho"].filter((letter) => {
        const isKnown = centre.index.plan.profile.letters.some((each) => each.letter === letter);
        if (isKnown) return centre.hears(`${LF} ${letter}`).lettersOut()[0] === `${letter} ${LF}`;
        if (letter < "a") expect(refusalOf(() => centre.hears(`${LF} ${letter}`)).message).toContain("nicht belegt");
        return false;
      });
    expect(underEach((centre) => sendable(centre).join(""))).toEqual(["CFHJL", "CJ", "ACEFHJLPcdho", "J"]);
  });

  it("turns back with E only in Nordoberpfalz", () => {
    const letters = underEach((centre) => fire(centre).sends(LF, 3).turnsBack("Polizei").lettersOut());
    expect(letters).toEqual([[], [], [`E ${LF}`], []]);
  });

  it("misses a confirmation after five minutes everywhere", () => {
    expect(underEach((centre) => kinds(fire(centre).wait({ seconds: 299 })))).toEqual(NAMES.map(() => []));
    expect(underEach((centre) => kinds(fire(centre).wait({ minutes: 5 })))).toEqual(
      NAMES.map(() => ["unconfirmed-alarm"]),
    );
  });

  it("awaits a report of a full crew only in Nordoberpfalz", () => {
    const tasks = underEach((centre) => kinds(fire(centre).sends(LF, 3).wait({ minutes: 10 })));
    expect(tasks).toEqual([[], [], ["crew-report"], []]);
  });

  it("awaits a first situation report everywhere but there", () => {
    const tasks = underEach((centre) => kinds(fire(centre).sends(LF, 3, 4).wait({ minutes: 10 })));
    expect(tasks).toEqual([["first-report"], ["first-report"], [], ["first-report"]]);
  });

  it("awaits a second confirmation for a further vehicle everywhere but in Donau-Iller", () => {
    const confirmed = underEach((centre) => fire(centre).sends(LF, 3).requests("1 TSF", LF).confirmed());
    expect(confirmed).toEqual([[], ["A-Dorf"], [], []]);
  });
});
