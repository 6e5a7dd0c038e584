import type { Hours, Instant } from "../../schema/basics.ts";
import { wallClock } from "../../schema/local-time.ts";

export function addSeconds(instant: Instant, seconds: number): Instant {
  return new Date(Date.parse(instant) + Math.round(seconds * 1000)).toISOString();
}

export function secondsBetween(from: Instant, to: Instant): number {
  return (Date.parse(to) - Date.parse(from)) / 1000;
}

/** What the centre's wall clock and calendar show, zero-padded. */
export function localTime(
  instant: Instant,
  timeZone: string,
): Record<"year" | "month" | "day" | "hour" | "minute" | "second", string> {
  const [year = "", month = "", day = "", hour = "", minute = "", second = ""] = wallClock(instant, timeZone).split(
    /\D/,
  );
  return { year, month, day, hour, minute, second };
}

export function earliest(instants: (Instant | null)[]): Instant | null {
  return instants.reduce((first, each) => (each !== null && (first === null || each < first) ? each : first), null);
}

type TimeOfWeek = { clock: string; weekday: number };

const MAX_REMEMBERED_CLOCKS = 1000;
/** Each rule asks about the same few instants, and formatting one is slow. */
const remembered = new Map<string, TimeOfWeek>();

function timeOfWeek(instant: Instant, timeZone: string): TimeOfWeek {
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
  const { clock, weekday } = timeOfWeek(instant, timeZone);
  const passesMidnight = until <= from;
  if (clock >= from && (passesMidnight || clock < until)) return weekday;
  return passesMidnight && clock < until ? weekday - 1 || 7 : null;
}
