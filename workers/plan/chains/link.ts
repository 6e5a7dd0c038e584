import { nameKey } from "../../../schema/names.ts";
import { type Equipment, MAX_UNITS_PER_NEED, type Need, type UnitType } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import { suggestion } from "../reading/register.ts";
import { isUnitType, needKindOf, typesServingAs, type Vocabulary } from "./vocabulary.ts";

/** Why a link is refused, and the equipment or types whose definition that judgement rests on. */
export type LinkFault = { cause: string; restsOn: (Equipment | UnitType)[] };

/** "3.500 l Löschwasser" has an amount and a measure, "2x KBM" has `times`, "KBR" has neither. */
type Link = { text: string; amount: number | null; measure: Equipment["measuredIn"] | "times"; subject: string };

const MAX_AMOUNT = 1_000_000;
const MAX_LABEL_LENGTH = 200;
const LOCAL_BRIGADE = ["OF", "örtliche Feuerwehr"].map(nameKey);
const MEASURES: Record<string, Link["measure"]> = { l: "l", liter: "l", kg: "kg", m: "m", meter: "m" };

const QUANTITY = /^(\d{1,3}(?:[. ]\d{3})+(?![\d.,])|\d[\d.,]*) ?(?:([x×]) ?|(l|liter|kg|m|meter) )?(.*)$/i;
const GROUP = /^dispo(?:sitions)?[ -]?gruppe:? (.+)$/i;
const OTHER_JOINT = / ?\+ ?| und /i;
const TRAILING_COUNT = /^(.+) [x×] ?(\d+)$/i;
const OR = / (?:od\. ?|od |oder )/i;
/** "Fahrzeug ab TSF", "Fahrzeug aus Liste (mindestens TSF)", "LF 8 (aus Fahrzeugliste ab LF 8 wegen … auswählen)". */
const FROM_RANK =
  /^(?:fahrzeuge?(?: aus liste)?|[^()]+(?= \(aus fahrzeugliste)) \(?(?:aus fahrzeugliste )?(?:ab|mindestens) ([^()]+?)(?: wegen [^()]+| ausw(?:ä|ae)hlen)?\)?$/i;

export function parseLink(text: string, vocabulary: Vocabulary): Need | LinkFault {
  const link = splitQuantity(text, vocabulary);
  if (link.amount !== null && !(link.amount >= 1 && link.amount <= MAX_AMOUNT)) {
    return fault(`Die Menge in ${quoted(text)} ist keine ganze Zahl von 1 bis 1.000.000.`);
  }
  if (link.subject === "") return fault(`Bei ${quoted(text)} fehlt, was gebraucht wird.`);
  if (LOCAL_BRIGADE.includes(nameKey(link.subject))) return single(link, { kind: "local" });
  const thing = vocabulary.things.find(link.subject);
  if (thing !== undefined)
    return isUnitType(thing) ? alternativesNeed(link, [thing], vocabulary) : equipmentNeed(link, thing);
  const group = GROUP.exec(link.subject)?.[1];
  if (group !== undefined) return groupNeed(link, group, vocabulary);
  const lowest = FROM_RANK.exec(link.subject)?.[1];
  const types = findTypes(lowest === undefined ? link.subject.split(OR) : [lowest], vocabulary);
  if ("cause" in types) return misnotation(text, vocabulary) ?? types;
  return lowest === undefined ? alternativesNeed(link, types, vocabulary) : rankNeed(link, types, vocabulary);
}

/** Other plans join links with "+" or "und", and count behind the name. Names may hold all of these, so it is only a hint. */
function misnotation(text: string, vocabulary: Vocabulary): LinkFault | null {
  const links = text.split(OTHER_JOINT).map((link) => link.replace(TRAILING_COUNT, "$2x $1"));
  const meant = links.join(", ");
  const isKnown = (link: string): boolean => {
    const { subject } = splitQuantity(link, vocabulary);
    return LOCAL_BRIGADE.includes(nameKey(subject)) || vocabulary.things.find(subject) !== undefined;
  };
  if (meant === text || links.includes("") || !links.some(isKnown)) return null;
  return fault(`In ${quoted(text)} gehören Kommas zwischen die Glieder und Mengen nach vorn${suggestion([meant])}`);
}

export function fault(cause: string, ...restsOn: LinkFault["restsOn"]): LinkFault {
  return { cause, restsOn };
}

export function hasAmount(text: string, vocabulary: Vocabulary): boolean {
  return splitQuantity(text, vocabulary).amount !== null;
}

function splitQuantity(text: string, { things }: Vocabulary): Link {
  const [, digits, times, measure, subject] = QUANTITY.exec(text) ?? [];
  // A name may begin with a digit: "1. Kdt.".
  if (digits === undefined || subject === undefined || things.find(text) !== undefined) {
    return { text, amount: null, measure: null, subject: text };
  }
  const amount = /^(\d+|\d{1,3}([. ]\d{3})+)$/.test(digits) ? Number(digits.replace(/\D/g, "")) : Number.NaN;
  return { text, amount, measure: times ? "times" : (MEASURES[measure?.toLowerCase() ?? ""] ?? null), subject };
}

function isMeasured({ measure }: Link): boolean {
  return measure !== null && measure !== "times";
}

function single(link: Link, need: Need): Need | LinkFault {
  const isOnce = (link.amount ?? 1) === 1 && !isMeasured(link);
  return isOnce ? need : fault(`${quoted(link.subject)} gibt es nur einmal; die Menge muss entfallen.`);
}

function groupNeed(link: Link, name: string, { groups }: Vocabulary): Need | LinkFault {
  const group = groups.find(name);
  if (group === undefined) return fault(`Die Dispogruppe ${quoted(name)} ist unbekannt${groups.suggest(name)}`);
  return single(link, { kind: "group", group: group.id });
}

function equipmentNeed(link: Link, equipment: Equipment): Need | LinkFault {
  const { name, measuredIn } = equipment;
  if (measuredIn === null && isMeasured(link)) {
    return fault(`${quoted(name)} wird gezählt, nicht in ${link.measure} gemessen.`, equipment);
  }
  if (measuredIn !== null && (link.amount === null || (link.measure ?? measuredIn) !== measuredIn)) {
    return fault(
      `${quoted(link.text)} braucht eine Menge in ${measuredIn}, etwa „100 ${measuredIn} ${name}“.`,
      equipment,
    );
  }
  return { kind: "equipment", equipment: equipment.id, amount: link.amount ?? 1 };
}

function findTypes(names: string[], { things, groups }: Vocabulary): UnitType[] | LinkFault {
  const types: UnitType[] = [];
  for (const name of names) {
    const thing = things.find(name);
    if (thing === undefined) {
      const group = groups.find(name);
      const ending = group ? `; meinten Sie ${quoted(`Dispogruppe ${group.name}`)}?` : things.suggest(name);
      return fault(`${quoted(name)} ist weder ein Typ noch ein Gerät${ending}`);
    }
    if (!isUnitType(thing)) return fault(`${quoted(name)} ist ein Gerät; „od.“ und „ab“ gelten nur für Typen.`);
    types.push(thing);
  }
  return [...new Set(types)];
}

/** In the plan's order of types, so that needs which mean the same have the same label and add up. */
function alternativesNeed(link: Link, written: UnitType[], vocabulary: Vocabulary): Need | LinkFault {
  const types = written.toSorted((a, b) => vocabulary.unitTypes.indexOf(a) - vocabulary.unitTypes.indexOf(b));
  return unitNeed(link, types.map(({ name }) => name).join(" od. "), types, vocabulary);
}

function rankNeed(link: Link, [lowest]: UnitType[], vocabulary: Vocabulary): Need | LinkFault {
  const rank = lowest?.engineRank ?? null;
  if (lowest === undefined || rank === null) {
    return { cause: `${quoted(link.text)} nennt einen Typ ohne Rang.`, restsOn: lowest ? [lowest] : [] };
  }
  const types = vocabulary.unitTypes.filter(({ engineRank }) => engineRank !== null && engineRank >= rank);
  return unitNeed(link, `Fahrzeug ab ${lowest.name}`, types, vocabulary);
}

function unitNeed(link: Link, label: string, types: UnitType[], vocabulary: Vocabulary): Need | LinkFault {
  const count = link.amount ?? 1;
  if (isMeasured(link)) return fault(`${quoted(label)} wird gezählt, nicht in ${link.measure} gemessen.`);
  if (count > MAX_UNITS_PER_NEED) return fault(`${quoted(link.text)} verlangt mehr als ${MAX_UNITS_PER_NEED} Stück.`);
  if (label.length > MAX_LABEL_LENGTH) return fault(`${quoted(label)} ist länger als ${MAX_LABEL_LENGTH} Zeichen.`);
  const [kind, otherKind] = new Set(types.map(needKindOf));
  if (kind === undefined || otherKind !== undefined) {
    return fault(`${quoted(link.text)} mischt Fahrzeuge, Führungskräfte oder Stellen.`, ...types);
  }
  return { kind, label, count, types: typesServingAs(types, vocabulary) };
}
