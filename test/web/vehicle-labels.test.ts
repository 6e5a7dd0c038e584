import { expect, it } from "vitest";
import { placeLabels } from "../../web/console/map/vehicle-labels.ts";

const labelsAt = (...xs) =>
  placeLabels(
    xs.map((x, n) => ({ id: `${n}`, x, y: 0, width: 100 })),
    500,
  );
const sidesAt = (...xs) => [...labelsAt(...xs).values()].map(({ side }) => side);

it("puts a name where it covers no other vehicle and stays on the map", () => {
  expect(sidesAt(100, 300)).toEqual(["right", "right"]);
  expect(sidesAt(200, 240, 280)).toEqual(["left", "none", "right"]);
  expect(sidesAt(480)).toEqual(["left"]);
});

it("counts vehicles at one spot with the first", () => {
  expect([...labelsAt(100, 105, 95)]).toEqual([["0", { side: "right", beneath: ["1", "2"] }]]);
});
