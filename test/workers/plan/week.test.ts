import { expect, it } from "vitest";
import { spansText } from "../../../workers/plan/comparing/week.ts";

const on = (weekdays, ...hours) =>
  weekdays.flatMap((weekday) => hours.map(([from, until]) => ({ weekday, from, until })));
const [MORNING, DAY, EVENING] = [
  ["00:00", "06:00"],
  ["06:00", "22:00"],
  ["22:00", "00:00"],
];

it.each([
  ["22:00–06:00 Uhr", on([1, 2, 3, 4, 5, 6, 7], MORNING, EVENING)],
  ["So 22:00–06:00 Uhr", [...on([1], MORNING), ...on([7], EVENING)]],
  ["Mo 00:00–06:00 Uhr, Mo 22:00–00:00 Uhr", on([1], MORNING, EVENING)],
  ["Fr 22:00–00:00 Uhr, Sa/So", [...on([5], EVENING), ...on([6, 7], MORNING, DAY, EVENING)]],
])("names the spans %s", (text, spans) => {
  expect(spansText(spans)).toBe(text);
});
