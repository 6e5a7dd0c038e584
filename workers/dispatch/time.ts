import type { Hours, Instant } from "../../schema/basics.ts";

export function addSeconds(instant: Instant, seconds: number): Instant {
  return new Date(Date.parse(instant) + Math.round(seconds * 1000)).toISOString();
}

export function secondsBetween(from: Instant, to: Instant): number {
  return (Date.parse(to) - Date.parse(from)) / 1000;
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** What the centre's wall clock and calendar show, zero-padded. */
export function localTime(
  instant: Instant,
  timeZone: string,
): Record<"year" | "month" | "day" | "hour" | "minute" | "second", string> {
  let clock = clocks.get(timeZone);
  if (!clock) {
    clock = new Intl.DateTimeFormat("de-DE", {
      timeZone,
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
      hour: "2-digit",
      minute: "2-digit",
      second: "2-digit",
      hourCycle: "h23",
    });
    clocks.set(timeZone, clock);
  }
  const parts = clock.formatToParts(new Date(instant));
  const part = (type: string): string => parts.find((each) => each.type === type)?.value ?? "";
  return {
    year: part("year"),
    month: part("month"),
    day: part("day"),
    hour: part("hour"),
    minute: part("minute"),
    second: part("second"),
  };
}

export function earliest(instants: (Instant | null)[]): Instant | null {
  return instants.reduce((first, each) => (each !== null && (first === null || each < first) ? each : first), null);
}

type WallClock = { clock: string; weekday: number };

const MAX_REMEMBERED_CLOCKS = 1000;
/** Each rule asks about the same few instants, and formatting one is slow. */
const remembered = new Map<string, WallClock>();

function wallClock(instant: Instant, timeZone: string): WallClock {
  const known = remembered.get(instant + timeZone);
  if (known) return known;
  const { year, month, day, hour, minute } = localTime(instant, timeZone);
  const weekday = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day))).getUTCDay() || 7;
  const read = { clock: `${hour}:${minute}`, weekday };
  if (remembered.size >= MAX_REMEMBERED_CLOCKS) remembered.clear();
  remembered.set(instant + timeZone, read);
  return read;
}

/** The weekday (Monday is 1) on which the hours that hold this instant began, or null if it lies outside them. */
export function weekdayWithin({ from, until }: Hours, instant: Instant, timeZone: string): number | null {
  const { clock, weekday } = wallClock(instant, timeZone);
  const passesMidnight = until <= from;
  if (clock >= from && (passesMidnight || clock < until)) return weekday;
  return passesMidnight && clock < until ? weekday - 1 || 7 : null;
}
