import type { Instant } from "../../schema/basics.ts";

export function addSeconds(instant: Instant, seconds: number): Instant {
  return new Date(Date.parse(instant) + Math.round(seconds * 1000)).toISOString();
}

export function secondsBetween(from: Instant, to: Instant): number {
  return (Date.parse(to) - Date.parse(from)) / 1000;
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** What the centre's wall clock and calendar show, zero-padded. */
export function localTime(instant: Instant, timeZone: string): Record<"year" | "hour" | "minute" | "second", string> {
  let clock = clocks.get(timeZone);
  if (!clock) {
    clock = new Intl.DateTimeFormat("de-DE", {
      timeZone,
      year: "numeric",
      hour: "2-digit",
      minute: "2-digit",
      second: "2-digit",
      hourCycle: "h23",
    });
    clocks.set(timeZone, clock);
  }
  const parts = clock.formatToParts(new Date(instant));
  const part = (type: string): string => parts.find((each) => each.type === type)?.value ?? "";
  return { year: part("year"), hour: part("hour"), minute: part("minute"), second: part("second") };
}
