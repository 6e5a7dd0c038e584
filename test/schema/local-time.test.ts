import { expect, it } from "vitest";
import { instantOf } from "../../schema/local-time.ts";

it.each([
  ["2027-01-01T00:00", "2026-12-31T23:00:00.000Z"],
  ["2027-03-28T03:00", "2027-03-28T01:00:00.000Z"],
  ["2027-03-28T02:30", null],
  ["2027-10-31T02:30", "2027-10-31T00:30:00.000Z"],
  ["2027-10-31T03:00", "2027-10-31T02:00:00.000Z"],
  ["", null],
])("takes %s in Germany for %s", (local, instant) => {
  expect(instantOf(local, "Europe/Berlin")).toBe(instant);
});
