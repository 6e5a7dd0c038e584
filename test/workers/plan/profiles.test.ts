import { expect, it } from "vitest";
import { Profile } from "../../../schema/profile.ts";
import { readPlan } from "./reading.ts";
import { tables } from "./tables.ts";

const URGENT = "urgent-speech-request";
const ELSEWHERE = "signed-on-elsewhere";
const PURPOSES = { J: "speak", E: "abort", C: "new-job", L: "report" };
const ONE_TO_SIX = ["ready-by-radio", "ready-at-station", "en-route", "on-scene", "speech-request", "not-ready"];

it.each([
  ["Cham", "emergency", ELSEWHERE, "CFHJL", 5, [300, null, 300]],
  ["Donau-Iller", undefined, URGENT, "CJ", 5, [480, null, 600]],
  ["Nordoberpfalz", URGENT, ELSEWHERE, "ACEFHJLPcdho", 0, [480, 120, null]],
  ["Rhön-Grabfeld", URGENT, undefined, "J", 5, [300, null, 300]],
])("%s: 0 is %s, 9 is %s, and the letters are %s", (name, zero, nine, letters, confirmingKey, seconds) => {
  const profile = Profile.parse(readPlan(tables(["Einstellungen", 5, "Wert", name])).plan.profile);
  const meanings = Array.from(
    { length: 10 },
    (_, digit) => profile.statuses.find(({ status }) => status === digit)?.meaning,
  );
  const { turnOutWithinSeconds, crewReportWithinSeconds, firstReportWithinSeconds } = profile.deadlines;
  expect(meanings).toEqual([zero, ...ONE_TO_SIX, undefined, undefined, nine]);
  expect(profile.letters).toMatchObject([...letters].map((letter) => ({ letter, purpose: PURPOSES[letter] ?? null })));
  expect(profile.confirmation.timeCritical).toBe(confirmingKey);
  expect([turnOutWithinSeconds, crewReportWithinSeconds, firstReportWithinSeconds]).toEqual(seconds);
});
