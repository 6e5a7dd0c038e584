import type { Instant } from "../../../schema/basics.ts";
import type { Plan } from "../../../schema/plan.ts";
import { periodText } from "../../dispatch/proposal/rule-conditions.ts";
import { addSeconds, localTime } from "../../dispatch/time.ts";

/** A Monday in a week without a clock change. */
const MONDAY: Instant = "2026-01-05T00:00:00.000Z";

/** A part of a weekday within which no duty, rule or day loop begins or ends. `until` "00:00" is midnight. */
export type Span = { weekday: number; from: string; until: string };

export function spansOf(plans: Plan[]): Span[] {
  const hours = plans.flatMap(({ day, duties, rules }) => [
    day,
    ...duties.map((duty) => duty.hours),
    ...rules.flatMap(({ during }) => during?.hours ?? []),
  ]);
  const starts = [...new Set(["00:00", ...hours.flatMap(({ from, until }) => [from, until])])].sort();
  return [1, 2, 3, 4, 5, 6, 7].flatMap((weekday) =>
    starts.map((from, at) => ({ weekday, from, until: starts[at + 1] ?? "00:00" })),
  );
}

/** When each span begins on this wall clock. */
export function instantsOf(spans: Span[], timeZone: string): Instant[] {
  const { year, month, day, hour, minute } = localTime(MONDAY, timeZone);
  const offset = (Date.parse(`${year}-${month}-${day}T${hour}:${minute}Z`) - Date.parse(MONDAY)) / 1000;
  return spans.map(({ weekday, from }) => {
    const [hours = 0, minutes = 0] = from.split(":").map(Number);
    return addSeconds(MONDAY, (((weekday - 1) * 24 + hours) * 60 + minutes) * 60 - offset);
  });
}

/** "Mo–Fr 06:00–18:00 Uhr, Sa/So". The spans must be in the order of the week. */
export function spansText(spans: Span[]): string {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last?.weekday === span.weekday && last.until === span.from) last.until = span.until;
    else joined.push({ ...span });
  }
  return [...Map.groupBy(acrossMidnight(joined), ({ from, until }) => `${from}${until}`).values()]
    .flatMap((same) => (same[0] ? periodText({ weekdays: same.map(({ weekday }) => weekday), hours: same[0] }) : []))
    .join(", ");
}

/** An evening and the morning after it are one night, which belongs to the day on which it begins, as in a roster. */
function acrossMidnight(spans: Span[]): Span[] {
  const morningAfter = ({ weekday, from, until }: Span): Span | undefined =>
    until === "00:00"
      ? spans.find(
          (next) =>
            next.weekday === (weekday % 7) + 1 && next.from === "00:00" && next.until !== "00:00" && next.until < from,
        )
      : undefined;
  const mornings = new Set(spans.map(morningAfter));
  return spans
    .filter((span) => !mornings.has(span))
    .map((span) => ({ ...span, until: (morningAfter(span) ?? span).until }));
}
