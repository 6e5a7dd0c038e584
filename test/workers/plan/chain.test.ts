import * as fc from "fast-check";
import { expect, it } from "vitest";
import { Need } from "../../../schema/plan.ts";
import { parseChain } from "../../../workers/plan/chains/chain.ts";
import { vocabularyOf } from "../../../workers/plan/chains/vocabulary.ts";
import { chamPlan } from "../../samples/cham.ts";

const vocabulary = vocabularyOf(await chamPlan());
const parse = (text) => parseChain(text, vocabulary);
const equipment = (id, amount) => ({ kind: "equipment", equipment: id, amount });

it.each([
  ["OF", { kind: "local" }],
  ["3.500 l Löschwasser", equipment("loeschwasser", 3500)],
  ["3 500 Liter loeschwasser", equipment("loeschwasser", 3500)],
  ["3500 Löschwasser", equipment("loeschwasser", 3500)],
  ["60l Schaummittel", equipment("schaummittel", 60)],
  ["10 Kg CO2 Löscher", equipment("co2", 10)],
  ["4PA", equipment("pressluftatmer", 4)],
  ["16x Pressluftatmer", equipment("pressluftatmer", 16)],
  ["4TS 8", equipment("tragkraftspritze-ts-8-8", 4)],
  ["1 Motorsäge", equipment("motorsaege", 1)],
  ["Türöffnungsset", equipment("werkzeugsatz-tueroeffnung", 1)],
  ["P 250", { kind: "vehicle", count: 1, types: ["p-250"] }],
  ["2xRTB1", { kind: "vehicle", count: 2, types: ["boot", "mzb", "mza-boot"] }],
  ["2 × Drehleiter", { kind: "vehicle", count: 2, types: ["dlk-23-12"] }],
  ["1x MZF od. Kodf. Od. ELW1", { label: "MZF od. Kodf. od. ELW 1", types: ["mzf", "kodf", "elw-1"] }],
  ["1x RW", { types: ["rw", "rw-1", "rw-2", "rw-3", "rw-kran", "rw-2-oel"] }],
  ["2 Fahrzeuge ab LF 16/16", { label: "Fahrzeug ab LF 16/16", count: 2, types: ["lf-16-16", "lf-16-20"] }],
  ["1x Fahrzeug aus Liste (mindestens TSF)", { label: "Fahrzeug ab TSF" }],
  ["1x LF 8 (aus Fahrzeugliste ab LF 8 wegen 4 teilige Steckleiter auswählen)", { label: "Fahrzeug ab LF 8" }],
  ["2xKBM", { kind: "officer", count: 2, types: ["kbm"] }],
  ["KBM-Gefahrgut", { kind: "officer", types: ["kbm-gefahrgut"] }],
  ["1. Kdt.", { kind: "officer", count: 1, types: ["kommandant"] }],
  ["THW", { kind: "service", types: ["thw"] }],
  ["Dispo Gruppe Gefahrstoff", { kind: "group", group: "gefahrgut" }],
  ["1 Dispogruppe Rüstsatz Bahn", { kind: "group", group: "ruestsatz-bahn" }],
])("reads %s", (text, need) => {
  expect(parse(text)).toMatchObject({ needs: [need], faults: [] });
});

it("splits at commas, semicolons and line ends, with or without spaces", () => {
  const { needs, faults } = parse("OF,\n3 TS 8/8,12 PA; KBM\nKBI,");
  expect(faults).toEqual([]);
  expect(needs).toMatchObject([{ kind: "local" }, { amount: 3 }, { amount: 12 }, { label: "KBM" }, { label: "KBI" }]);
});

it("counts a repeated link once, under any of its names", () => {
  expect(parse("LRA, 4 PA, Landratsamt, 4x Pressluftatmer")).toMatchObject({
    needs: [{ label: "LRA", count: 1 }, { amount: 4 }],
    faults: [],
  });
});

it.each([
  ["1x Drehleitr", "„Drehleitr“ ist weder ein Typ noch ein Gerät; meinten Sie „Drehleiter“?"],
  ["Messen", "meinten Sie „Dispogruppe Messen“?"],
  ["Dispogruppe Mesen", "meinten Sie „Messen“?"],
  ["KBM (Gefahrgutt)", "meinten Sie „KBM Gefahrgut“?"],
  ["4x Atmer", "meinten Sie „Pressluftatmer“"],
  ["OF + 2 TSF und KBM", "meinten Sie „OF, 2 TSF, KBM“?"],
  ["PA x 4", "meinten Sie „4x PA“?"],
  ["3,500 l Löschwasser", "keine ganze Zahl"],
  ["3.5 l Löschwasser", "keine ganze Zahl"],
  ["0 PA", "keine ganze Zahl"],
  ["-4 PA", "„-4 PA“ ist weder"],
  ["Löschwasser", "braucht eine Menge in l"],
  ["2x Löschwasser", "braucht eine Menge in l"],
  ["60 kg Schaummittel", "braucht eine Menge in l"],
  ["4 l PA", "wird gezählt"],
  ["51x TSF", "mehr als 50"],
  ["2x OF", "nur einmal"],
  ["12", "fehlt, was gebraucht wird"],
  ["MZF od. KBM", "mischt"],
  ["MZF od. PA", "nur für Typen"],
  ["1 Fahrzeug ab MZF", "ohne Rang"],
  ["4 PA, 8 Pressluftatmer", "zwei Mengen"],
  ["OF, ".repeat(61), "mehr als 60 Glieder"],
  ["x".repeat(2001), "länger als 2000"],
])("refuses case %#", (text, cause) => {
  expect(parse(text).faults).toMatchObject([{ cause: expect.stringContaining(cause) }]);
});

it("gives only valid needs, whatever is typed", async () => {
  const words = "OF 2 0 x 3.500 l kg , , ( ) od. ab Fahrzeug TSF KBM PA Wasser Dispogruppe Messen".split(" ");
  const texts = fc.array(fc.oneof(fc.constantFrom(...words), fc.string({ maxLength: 2 })), { maxLength: 8 });
  const property = fc.property(texts, (parts) => Need.array().safeParse(parse(parts.join(" ")).needs).success);
  await fc.assert(property, { seed: 112, numRuns: 2000 });
});
