import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../../cli/build.ts";
import { loadPlan } from "../../../cli/plan/files.ts";
import { enterRadioLine, readRadioLine } from "../../../workers/dispatch/radio-desk/radio-line.ts";
import { refusalOf, scenario } from "./scenario.ts";

const { plan } = await loadPlan(join(ROOT, "samples/cham"));
const centre = () => scenario(plan).dispatch("B 3", "Chameregg");
const { context } = centre();

it.each([
  ["cham 40/1 3", "cham-40-1", "Status 3 (Einsatz übernommen)"],
  ["Florian  Cham40/1 status 4", "cham-40-1", "Status 4 (Einsatzort an)"],
  ["koetzting 30/1 2", "bad-koetzting-30-1", "Status 2 (Wache an)"],
  ["windisch 47/1 3", "windischbergerdorf-47-1", "Status 3 (Einsatz übernommen)"],
  ["chameregg 3", "chameregg-44-1", "Status 3 (Einsatz übernommen)"],
  ["bernried 4", "bernried-tsa", "Status 4 (Einsatzort an)"],
  ["cham 3/1 3", "kbm-cham-3-1", "Status 3 (Einsatz übernommen)"],
  ["cham 1 4", "kbr-cham-1", "Status 4 (Einsatzort an)"],
  ["cham 40/1 1/5 4PA", "cham-40-1", "Stärke 1/5, 4 PA"],
  ["cham 40/1 0/3", "cham-40-1", "Stärke 0/3"],
  ["cham 40/1 j", "cham-40-1", expect.stringMatching(/^Anweisung J/)],
  ["chammünster bestätigt", "chammuenster-11-1", "Alarm bestätigt"],
  ["cham 30/1 defekt Korb klemmt", "cham-30-1", "Ausfall (Defekt: Korb klemmt)"],
  ["hof lage Heizung defekt, Stärke 1/5", "hof-44-1", "Lagemeldung: Heizung defekt, Stärke 1/5"],
  ["hof kanal Regen", "hof-44-1", "Wechselt auf Kanal 464 (Regen)"],
])("reads %j", (text, unit, message) => {
  expect(readRadioLine(context, { text })).toEqual({ units: [unit], message });
});

it.each([
  ["arrach 3", "ambiguous-unit"],
  ["katzbach 3", "ambiguous-unit"],
  ["40/1 3", "ambiguous-unit"],
  ["cham 47/1 3", "unknown-unit"],
  ["3", "unknown-unit"],
  ["cham 40/1", "unreadable-request"],
  ["cham 40/1 E", "unreadable-request"],
  ["cham 40/1 1/2 6PA", "invalid-request"],
  ["roding 40/1 1/5", "not-now"],
])("does not guess at %j", (text, code) => {
  expect(refusalOf(() => enterRadioLine(context, { text })).code).toBe(code);
});

it("takes the unit that the dispatcher then chooses", () => {
  const desk = centre();
  const [, unit] = readRadioLine(desk.context, { text: "arrach 6" }).units;
  expect(desk.run((next) => enterRadioLine(next, { text: "arrach 6", unit })).unit(unit).status).toBe(6);
});
