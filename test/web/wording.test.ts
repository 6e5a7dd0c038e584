import { expect, it } from "vitest";
import * as commands from "../../schema/commands.ts";
import { formatDuration, formatInstant, MAX_LINE_LENGTH, MAX_TEXT_LENGTH } from "../../web/components/wording.ts";

it("shows the centre's time on both sides of a clock change", () => {
  expect(formatInstant("2026-03-29T00:59:59.000Z", "time", "Europe/Berlin")).toBe("01:59:59");
  expect(formatInstant("2026-03-29T01:00:00.000Z", "time", "Europe/Berlin")).toBe("03:00:00");
  expect(formatInstant("2026-12-31T23:30:00.000Z", "date", "Europe/Berlin")).toBe("Fr., 01.01.2027");
});

it.each([
  [-5000, "0:00 min"],
  [65_000, "1:05 min"],
  [3_599_999, "59:59 min"],
  [3_840_000, "1:04 h"],
])("writes %i ms as %s", (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});

it("lets fields hold exactly as much as the service takes", () => {
  const { caller } = commands.OpenIncident.shape;
  expect(MAX_TEXT_LENGTH).toBe(commands.MAX_TEXT_LENGTH);
  expect(caller.safeParse("x".repeat(MAX_LINE_LENGTH)).success).toBe(true);
  expect(caller.safeParse("x".repeat(MAX_LINE_LENGTH + 1)).success).toBe(false);
});
