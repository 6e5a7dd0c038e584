import { expect, it } from "vitest";
import { RadioRepeats } from "../../edge-agent/radio-repeats.ts";

it.each([
  ["a repeat within the window", ["A 3 0", "A 3 500", "A 3 1999"], [true, false, false]],
  ["a second key press, however many repeats lie between", ["A 5 0", "A 5 1500", "A 5 2000"], [true, false, true]],
  ["the same status after another", ["A 3 0", "A 4 1", "A 3 2"], [true, true, true]],
  ["another vehicle in between", ["A 3 0", "B 3 1", "A 3 2"], [true, true, false]],
])("tells %s", (_name, heard, expected) => {
  const repeats = new RadioRepeats();
  const verdicts = heard
    .map((text) => text.split(" "))
    .map(([fmsId, status, atMs]) =>
      repeats.isNew({ kind: "fms-status", fmsId, status: Number(status) }, Number(atMs), 2000),
    );
  expect(verdicts).toEqual(expected);
});
