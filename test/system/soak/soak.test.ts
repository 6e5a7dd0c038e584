import { beforeAll, expect, it } from "vitest";
import { FAULTS } from "./faults.ts";
import { soak } from "./soak.ts";
import { eventsOf, judge } from "./verdict.ts";

let evidence;

beforeAll(async () => {
  evidence = await soak({ seed: 1, statuses: 140, alarms: 14 });
}, 240_000);

it("loses and doubles no status, loses no alarm and marks each repeat, through every kind of fault", () => {
  expect(evidence.struck.toSorted()).toEqual(Object.keys(FAULTS).sort());
  expect(evidence.statuses.filter(({ blind }) => !blind)).toHaveLength(140);
  expect(evidence.commandsRepeated).toBeGreaterThan(0);
  expect(evidence.verified).toMatch(/^Journal in Ordnung/);
  const { faults, figures } = judge(evidence);
  expect(faults).toEqual([]);
  expect(figures.calls).toBe(28);
  expect(figures.repeats).toBeGreaterThan(0);
});

const nth = ({ journal }, type, n = 0) => journal.filter(({ event }) => event.type === type)[n];
const placeOf = (copy, type, n) => copy.journal.indexOf(nth(copy, type, n));
const firstCall = ({ encoderBytes }) => encoderBytes.slice(0, encoderBytes.indexOf("\n") + 1);

it.each([
  ["a lost status", (copy) => copy.journal.splice(placeOf(copy, "StatusReported", 3), 1), /Status no\. 3 is/],
  [
    "a doubled status",
    (copy) => copy.journal.splice(placeOf(copy, "StatusReported", 3), 0, nth(copy, "StatusReported", 3)),
    /Status no\. 4 is/,
  ],
  ["a status doubled late", (copy) => copy.journal.push(nth(copy, "StatusReported")), /1 statuses too many/],
  ["a mistimed status", (copy) => Object.assign(copy.statuses[0], { sentMs: 0 }), /no\. 0 is timed/],
  [
    "a lost call",
    (copy) => Object.assign(copy, { encoderBytes: copy.encoderBytes.replaceAll(firstCall(copy), "") }),
    /never sounded/,
  ],
  [
    "an unmarked repeat",
    (copy) => {
      copy.encoderBytes += firstCall(copy);
      for (const event of eventsOf(copy.journal, "JobSent")) event.maybeTwice = false;
    },
    /is not marked/,
  ],
  [
    "marks on everything",
    (copy) => eventsOf(copy.journal, "JobSent").map((event) => Object.assign(event, { maybeTwice: true })),
    /cannot explain 28 marks/,
  ],
  ["a command done twice", (copy) => copy.journal.push(nth(copy, "IncidentOpened")), /opened 15 incidents/],
])("would notice %s", (_, spoil, fault) => {
  const copy = structuredClone(evidence);
  spoil(copy);
  expect(judge(copy).faults.join("\n")).toMatch(fault);
});
