import { expect, it } from "vitest";
import { listDifference } from "../../web/workshop/list-difference.ts";
import { rowSummary } from "../../web/workshop/row-title.ts";

const SIGNS = { kept: "", removed: "-", added: "+" };

it.each([
  ["OF, DLK, 500 l Wasser, KBM", "OF, 4 PA, 500 l Wasser", ["OF", "-DLK", "+4 PA", "500 l Wasser", "-KBM"]],
  ["Cham, Roding", "Roding, Cham", ["-Cham", "Roding", "+Cham"]],
  ["Müll, klein | Wiese", "Müll, klein", ["Müll, klein", "-Wiese"]],
  ["", "4,5", ["+4,5"]],
])("marks only what differs between „%s“ and „%s“", (before, after, marked) => {
  expect(listDifference(before, after).map(({ text, fate }) => SIGNS[fate] + text)).toEqual(marked);
});

it.each([
  ["catalogue", { Code: "B1010", Stichwort: "B 1", Schlagwort: "Brandgeruch" }, "B 1"],
  ["outlines", { Schutzbereich: "Cham", Ring: "1", Punkte: "49 12|49 13|50 13" }, "Ring 1 · 3 Punkte"],
  ["travelTimes", { Schutzbereich: "Au", Feuerwehr: "Cham", "Fahrzeit (min)": "12" }, "Fahrzeit (min) 12"],
])("sums up a new row of %s without repeating its title", (table, cells, summary) => {
  expect(rowSummary(table, cells)).toBe(summary);
});
