import type { Equipment, Load, Need, UnitKind, UnitType } from "../../../schema/plan.ts";
import type { CrewClass } from "../../../schema/profile.ts";
import { parseChain } from "../chains/chain.ts";
import type { LinkFault } from "../chains/link.ts";
import { needKindOf, type Vocabulary, vocabularyOf } from "../chains/vocabulary.ts";
import { quoted } from "../problem.ts";
import { Directory, nameTaken, type Origins, readName } from "./directory.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

/** A vocabulary while the plan is being read. Faults that only follow from a gap in it are not reported. */
export type DraftVocabulary = { vocabulary: Vocabulary; whole: boolean; origins: Origins };

export type Catalogue = {
  equipment: Directory<Equipment>;
  unitTypes: Directory<UnitType>;
  normLoads: Map<UnitType, Load>;
  draft: DraftVocabulary;
};

export const KINDS: Record<string, UnitKind> = {
  Fahrzeug: "vehicle",
  Anhänger: "trailer",
  Lager: "store",
  Führungskraft: "officer",
  Stelle: "service",
};
export const MEASURES: Record<string, Equipment["measuredIn"]> = { Stück: null, l: "l", kg: "kg", m: "m" };
export const CREWS: Record<string, CrewClass> = {
  Gruppe: "gruppe",
  Staffel: "staffel",
  Sonderfahrzeug: "special",
  Trupp: "special",
};

export function readCatalogue(equipmentSheet: Sheet, typeSheet: Sheet, origins: Origins): Catalogue {
  const equipment = new Directory<Equipment>([equipmentSheet], origins);
  for (const row of equipmentSheet.rows) equipment.define(row, "Gerät", readEquipment(row));

  const unitTypes = new Directory<UnitType>([typeSheet], origins);
  const read = typeSheet.rows.map((row) => ({ row, type: readUnitType(row) }));
  for (const { row, type } of read) {
    unitTypes.define(row, "Typ", type);
    refuseEquipmentNames(row, "Typ", [type.name], equipment);
    refuseEquipmentNames(row, "Synonyme", type.synonyms, equipment);
  }
  for (const { row, type } of read) type.countsAs = readCountsAs(row, type, unitTypes);

  const vocabulary = vocabularyOf({ equipment: equipment.all, unitTypes: unitTypes.all, groups: [] });
  const draft = { vocabulary, whole: equipment.whole, origins };
  const normLoads = new Map(read.map(({ row, type }) => [type, readLoad(row, "Normbeladung", draft)]));
  return { equipment, unitTypes, normLoads, draft };
}

function readEquipment(row: Row): Equipment {
  return {
    ...readName(row, "Gerät"),
    synonyms: row.names("Synonyme"),
    measuredIn: row.optionalChoice("Einheit", MEASURES),
    signOffRequired: row.yesOrNo("Abmeldepflichtig") ?? false,
  };
}

function readUnitType(row: Row): UnitType {
  const kind = row.choice("Art", KINDS) ?? "vehicle";
  const hasRank = row.optional("Rang") !== null;
  if (hasRank && kind !== "vehicle") row.refuse("Rang", "Nur Fahrzeuge haben einen Rang.");
  const crew = row.optionalChoice("Besatzung", CREWS);
  if (crew !== null && kind !== "vehicle") row.refuse("Besatzung", "Nur Fahrzeuge haben eine Besatzung.");
  return {
    ...readName(row, "Typ"),
    synonyms: row.names("Synonyme"),
    kind,
    size: row.integer("Größe", { min: 0, max: 999 }),
    engineRank: hasRank && kind === "vehicle" ? row.integer("Rang", { min: 0, max: 999 }) : null,
    countsAs: [],
    crew,
  };
}

/** A chain names types and equipment alike, so no name may be both. */
function refuseEquipmentNames(row: Row, column: string, names: string[], equipment: Directory<Equipment>): void {
  const causes = names.flatMap((name) => {
    const holder = equipment.find(name);
    return holder === undefined ? [] : [nameTaken(name, equipment.rowOf(holder))];
  });
  row.refuse(column, ...causes);
}

function readCountsAs(row: Row, type: UnitType, unitTypes: Directory<UnitType>): string[] {
  const others = unitTypes.several(row, "Gilt als");
  const unlike = others.filter(
    (other) => needKindOf(other) !== needKindOf(type) && !unitTypes.rowOf(other)?.isRefused("Art"),
  );
  if (!row.isRefused("Art"))
    row.refuse("Gilt als", ...unlike.map(({ name }) => `${quoted(name)} ist von anderer Art.`));
  return others.map(({ id }) => id);
}

export function readNeeds(row: Row, column: string, draft: DraftVocabulary): Need[] {
  const { needs, faults } = parseChain(row.lines(column), draft.vocabulary);
  refuseLinks(row, column, faults, draft);
  return needs;
}

export function refuseLinks(row: Row, column: string, faults: LinkFault[], { whole, origins }: DraftVocabulary): void {
  const isDoubtful = (thing: object): boolean =>
    ["Einheit", "Art", "Rang"].some((defining) => origins.get(thing)?.isRefused(defining));
  const certain = faults.filter(({ restsOn }) => whole && !restsOn.some(isDoubtful));
  row.refuse(column, ...certain.map(({ cause }) => cause));
}

/** A load is written like a chain: "600 l Löschwasser, 4 PA". */
export function readLoad(row: Row, column: string, draft: DraftVocabulary): Load {
  const needs = readNeeds(row, column, draft);
  const items = needs.filter((need) => need.kind === "equipment");
  const other = needs.find((need) => need.kind !== "equipment");
  if (other !== undefined) row.refuse(column, `${quoted("label" in other ? other.label : "OF")} ist kein Gerät.`);
  return Object.fromEntries(items.map(({ equipment, amount }) => [equipment, amount]));
}
