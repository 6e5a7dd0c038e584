import { expect, it } from "vitest";
import { describeRecurrence, nextDates } from "../../schema/recurrence.ts";
import { Recurrence } from "../../schema/test-alarms.ts";

const [WEDNESDAY, THURSDAY, SATURDAY, SUNDAY] = [3, 4, 6, 7];

/** In UTC, as "03-27 17:00". */
function dates(recurrence, after, count) {
  return nextDates(Recurrence.parse(recurrence), `${after}.000Z`, "Europe/Berlin", count)
    .map((at) => at.slice(5, 16).replace("T", " "))
    .join(", ");
}

/**
 * Dienstanweisung ILS Donau-Iller, 5.12. In 2027 the clocks change on the Sundays 28 March and 31 October. Each row
 * has the dates from a day before the first change, and from a day before the second.
 */
const SCHEDULES = [
  [
    "Günzburg, officers: daily except Wednesday",
    { time: "18:00", weekdays: [1, 2, 4, 5, 6, 7] },
    ["03-27", "03-27 17:00, 03-28 16:00, 03-29 16:00, 03-30 16:00, 04-01 16:00"],
    ["10-30", "10-30 16:00, 10-31 17:00, 11-01 17:00, 11-02 17:00, 11-04 17:00"],
  ],
  [
    "Günzburg, pagers: Wednesday",
    { time: "18:00", weekdays: [WEDNESDAY] },
    ["03-20", "03-24 17:00, 03-31 16:00"],
    ["10-23", "10-27 16:00, 11-03 17:00"],
  ],
  [
    "Günzburg, sirens: last Saturday",
    { time: "11:30", weekdays: [SATURDAY], weeks: [-1] },
    ["02-01", "02-27 10:30, 03-27 10:30, 04-24 09:30, 05-29 09:30"],
    ["10-01", "10-30 09:30, 11-27 10:30, 12-25 10:30, 01-29 10:30"],
  ],
  [
    "Neu-Ulm, town: Thursday",
    { time: "16:00", weekdays: [THURSDAY] },
    ["03-20", "03-25 15:00, 04-01 14:00"],
    ["10-23", "10-28 14:00, 11-04 15:00"],
  ],
  [
    "Neu-Ulm, district: Thursday",
    { time: "18:30", weekdays: [THURSDAY] },
    ["03-20", "03-25 17:30, 04-01 16:30"],
    ["10-23", "10-28 16:30, 11-04 17:30"],
  ],
  [
    "Neu-Ulm, sirens: third Saturday",
    { time: "12:00", weekdays: [SATURDAY], weeks: [3] },
    ["03-01", "03-20 11:00, 04-17 10:00, 05-15 10:00"],
    ["10-01", "10-16 10:00, 11-20 11:00"],
  ],
  [
    "Neu-Ulm, warning: third Saturday of each quarter's last month",
    { time: "12:00", weekdays: [SATURDAY], weeks: [3], months: [3, 6, 9, 12] },
    ["01-01", "03-20 11:00, 06-19 10:00"],
    ["07-01", "09-18 10:00, 12-18 11:00, 03-18 11:00"],
  ],
  [
    "Unterallgäu, pagers: Saturday",
    { time: "13:30", weekdays: [SATURDAY] },
    ["03-27", "03-27 12:30, 04-03 11:30"],
    ["10-30", "10-30 11:30, 11-06 12:30"],
  ],
  [
    "Unterallgäu, eastern sirens: second Saturday",
    { time: "11:00", weekdays: [SATURDAY], weeks: [2] },
    ["03-01", "03-13 10:00, 04-10 09:00, 05-08 09:00"],
    ["10-01", "10-09 09:00, 11-13 10:00"],
  ],
  [
    "Unterallgäu, western sirens: second Saturday",
    { time: "11:30", weekdays: [SATURDAY], weeks: [2] },
    ["03-01", "03-13 10:30, 04-10 09:30"],
    ["10-01", "10-09 09:30, 11-13 10:30"],
  ],
  [
    "Memmingen, pagers: Saturdays except the third",
    { time: "12:00", weekdays: [SATURDAY], weeks: [1, 2, 4, 5] },
    ["03-01", "03-06 11:00, 03-13 11:00, 03-27 11:00, 04-03 10:00"],
    ["10-01", "10-02 10:00, 10-09 10:00, 10-23 10:00, 10-30 10:00, 11-06 11:00"],
  ],
  [
    "Memmingen, sirens: first Saturday",
    { time: "12:05", weekdays: [SATURDAY], weeks: [1] },
    ["03-01", "03-06 11:05, 04-03 10:05, 05-01 10:05"],
    ["10-01", "10-02 10:05, 11-06 11:05"],
  ],
];

it.each(SCHEDULES)("keeps to the wall clock across both changes: %s", (_, recurrence, ...spans) => {
  for (const [day, expected] of spans)
    expect(dates(recurrence, `2027-${day}T00:00:00`, expected.split(", ").length)).toBe(expected);
});

it("leaves out a time that the clocks skip, and takes one that they repeat once", () => {
  const night = { time: "02:30", weekdays: [SUNDAY] };
  expect(dates(night, "2027-03-20T00:00:00", 2)).toBe("03-21 01:30, 04-04 00:30");
  expect(dates(night, "2027-10-30T00:00:00", 2)).toBe("10-31 00:30, 11-07 01:30");
  expect(dates(night, "2027-10-31T00:30:00", 1)).toBe("11-07 01:30");
});

it("finds a fifth Saturday in February", () => {
  const rare = Recurrence.parse({ time: "12:00", weekdays: [SATURDAY], weeks: [5], months: [2] });
  expect(nextDates(rare, "2027-01-01T00:00:00.000Z", "Europe/Berlin", 1)).toEqual(["2048-02-29T11:00:00.000Z"]);
});

it("says a schedule in words", () => {
  const said = (row) => describeRecurrence(Recurrence.parse(SCHEDULES[row][1]));
  expect(said(2)).toMatch(/^letzter Sa\S* im Monat um 11:30 Uhr$/);
  expect(said(6)).toMatch(/^3\. Sa\S* im März, Juni, September, Dezember um 12:00 Uhr$/);
});
