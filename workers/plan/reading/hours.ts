import type { Hours } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import { quoted } from "../problem.ts";
import type { Row } from "./row.ts";

const UNTIL = / ?[-‐‑–—−] ?| bis /i;
const TIME = /^(\d{1,2})(?:[:.]([0-5]\d)(?::00)?)?(?: ?uhr)?$/i;
const WEEKDAYS = ["Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag", "Sonntag"].map(nameKey);
const DAILY = nameKey("täglich");

/** Both ends stand in one cell, "06:00-22:00", as a spreadsheet turns a single time into a fraction of a day. */
export function readHours(row: Row, column: string): Hours {
  const text = row.required(column);
  const [from, until, ...more] = text.split(UNTIL).map(timeOf);
  if (from && until && more.length === 0) return { from, until };
  row.refuse(column, `${quoted(text)} ist keine Zeitspanne wie „06:00-22:00“.`);
  return { from: "00:00", until: "00:00" };
}

function timeOf(text: string): string | null {
  const [, hour, minute = "00"] = TIME.exec(text) ?? [];
  if (hour === undefined) return null;
  if (hour === "24" && minute === "00") return "00:00";
  return Number(hour) < 24 ? `${hour.padStart(2, "0")}:${minute}` : null;
}

/** "Mo-Fr, So" or "täglich". Monday is 1. */
export function readWeekdays(row: Row, column: string): number[] {
  const spans = row.names(column).map((text) => ({ text, days: daysOf(text) }));
  if (spans.length === 0) row.refuse(column, "Die Angabe fehlt.");
  const unread = spans.filter(({ days }) => days.length === 0);
  row.refuse(column, ...unread.map(({ text }) => `${quoted(text)} ist kein Tag wie „Mo“, „Mo-Fr“ oder „täglich“.`));
  return [...new Set(spans.flatMap(({ days }) => days))].sort((a, b) => a - b);
}

function daysOf(text: string): number[] {
  if (nameKey(text) === DAILY) return WEEKDAYS.map((_, at) => at + 1);
  const [first = -1, last = first, ...more] = text
    .split(UNTIL)
    .map(nameKey)
    .map((key) => WEEKDAYS.findIndex((day) => key === day || key === `${day}s` || key === day.slice(0, 2)));
  if (first < 0 || last < 0 || more.length > 0) return [];
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, at) => ((first + at) % 7) + 1);
}
