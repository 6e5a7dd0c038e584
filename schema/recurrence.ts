import { DAY_MS, instantOf, wallClock } from "./local-time.ts";
import { WEEKDAYS } from "./names.ts";
import type { Recurrence } from "./test-alarms.ts";

export const LAST_WEEK = -1;
export const MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split(" ");

/** The calendar repeats within 28 years, and a fifth Saturday in February needs all of them. */
const DAYS_SEARCHED = 28 * 366;

function fallsOn({ weekdays, weeks, months }: Recurrence, day: Date): boolean {
  const isLast = new Date(day.getTime() + 7 * DAY_MS).getUTCMonth() !== day.getUTCMonth();
  const isInWeek = weeks.some((week) => (week === LAST_WEEK ? isLast : week === Math.ceil(day.getUTCDate() / 7)));
  return (
    weekdays.includes(day.getUTCDay() || 7) &&
    (weeks.length === 0 || isInWeek) &&
    (months.length === 0 || months.includes(day.getUTCMonth() + 1))
  );
}

/** By the centre's wall clock. A time that the clocks skip is left out that day, and one that they repeat counts once. */
export function nextDates(recurrence: Recurrence, after: string, timeZone: string, count: number): string[] {
  const dates: string[] = [];
  const today = Date.parse(wallClock(after, timeZone).slice(0, 10));
  for (let days = 0; days < DAYS_SEARCHED && dates.length < count; days++) {
    const day = new Date(today + days * DAY_MS);
    const at = fallsOn(recurrence, day) && instantOf(`${day.toISOString().slice(0, 10)}T${recurrence.time}`, timeZone);
    if (at && at > after) dates.push(at);
  }
  return dates;
}

export function describeRecurrence({ time, weekdays, weeks, months }: Recurrence): string {
  const which = weeks.map((week) => (week === LAST_WEEK ? "letzter" : `${week}.`)).join(", ");
  const days = weekdays.length === 7 ? "täglich" : weekdays.map((day) => WEEKDAYS[day - 1]).join(", ");
  const when = months.length > 0 ? `im ${months.map((month) => MONTHS[month - 1]).join(", ")}` : which && "im Monat";
  return [which, days, when, `um ${time} Uhr`].filter(Boolean).join(" ");
}
