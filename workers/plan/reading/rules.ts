import type { ChainRule, Keyword, PlanObject, Trait } from "../../../schema/plan.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { isSigned, parseChange } from "../chains/change.ts";
import { quoted } from "../problem.ts";
import { type DraftVocabulary, readNeeds, refuseLinks } from "./catalogue.ts";
import type { Directory } from "./directory.ts";
import type { NamedDuty } from "./duties.ts";
import { readHours, readWeekdays } from "./hours.ts";
import { MEASURE_COLUMNS, readMeasures } from "./measures.ts";
import type { Places } from "./places.ts";
import { Register } from "./register.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

/** What a rule's conditions can name. */
type Subjects = Places & { keywords: Directory<Keyword>; objects: Directory<PlanObject>; duties: Directory<NamedDuty> };

/** Each Schlagwort as it is first spelled, with the keywords that it stands under. Null if some could not be read. */
type Phrases = Register<{ phrase: string; keywords: Set<Keyword> }> | null;

export const TRAITS: Record<string, Trait> = {
  Brand: "fire",
  Brandmeldeanlage: "fire-alarm-system",
  "Kommandant genügt": "commander-suffices",
};
const EFFECT_COLUMNS = ["Änderung", "Einsatzmittelkette", "Merkmale", ...MEASURE_COLUMNS.map(({ column }) => column)];

export function readRules(sheet: Sheet, subjects: Subjects, draft: DraftVocabulary): ChainRule[] {
  const phrases = phrasesOf(subjects.keywords);
  return sheet.rows.map((row) => {
    const keywords = subjects.keywords.several(row, "Stichwörter");
    const rule: ChainRule = {
      keywords: keywords.map(({ id }) => id),
      phrases: readPhrases(row, keywords, phrases),
      zones: subjects.zones.several(row, "Schutzbereiche").map(({ id }) => id),
      ...readWhere(row, subjects),
      ...readWhen(row),
      duties: subjects.duties.several(row, "Dienste").flatMap(({ lines }) => lines.map(({ id }) => id)),
      exceptional: row.yesOrNo("Ausnahmezustand"),
      ...readChange(row, draft),
      measures: readMeasures(row),
      traits: row.choices("Merkmale", TRAITS),
    };
    if (EFFECT_COLUMNS.every((column) => row.isEmptyList(column))) {
      row.refuse("Änderung", "Die Regel bewirkt nichts. Nennen Sie eine Änderung, Kette, Maßnahme oder ein Merkmal.");
    }
    draft.origins.set(rule, row);
    return rule;
  });
}

function readWhere(row: Row, subjects: Subjects): Pick<ChainRule, "areas" | "objects"> {
  const areas = subjects.areas.several(row, "Bereiche").map(({ id }) => id);
  const objects = subjects.objects.several(row, "Objekte").map(({ id }) => id);
  return { ...(areas.length > 0 && { areas }), ...(objects.length > 0 && { objects }) };
}

/** Days alone mean all day, and hours alone every day. */
function readWhen(row: Row): Pick<ChainRule, "during"> {
  const [hasDays, hasHours] = [!row.isEmptyList("Wochentage"), row.optional("Uhrzeit") !== null];
  if (!hasDays && !hasHours) return {};
  const weekdays = hasDays ? readWeekdays(row, "Wochentage") : [1, 2, 3, 4, 5, 6, 7];
  return { during: { weekdays, hours: hasHours ? readHours(row, "Uhrzeit") : { from: "00:00", until: "00:00" } } };
}

function phrasesOf(keywords: Directory<Keyword>): Phrases {
  if (!keywords.whole || keywords.all.some((keyword) => keywords.rowOf(keyword)?.isRefused("Schlagwörter")))
    return null;
  const phrases: Phrases = new Register();
  for (const keyword of keywords.all) {
    for (const phrase of keyword.phrases) {
      phrases.add(phrase, { phrase, keywords: new Set([keyword]) })?.keywords.add(keyword);
    }
  }
  return phrases;
}

function readPhrases(row: Row, keywords: Keyword[], phrases: Phrases): string[] {
  const written = row.texts("Schlagwörter");
  if (phrases === null) return written;
  const isLimited = keywords.length > 0 && !row.isRefused("Stichwörter");
  const causes = written.flatMap((text) => {
    const found = phrases.find(text);
    if (found === undefined) {
      const isList = splitNames(text).length > 1 && splitNames(text).every((part) => phrases.find(part));
      const ending = isList ? ". Trennen Sie Schlagwörter mit „|“." : phrases.suggest(text);
      return `Das Schlagwort ${quoted(text)} steht nicht in „Stichwörter“${ending}`;
    }
    if (!isLimited || keywords.some((keyword) => found.keywords.has(keyword))) return [];
    return `${quoted(text)} steht unter keinem Stichwort dieser Regel.`;
  });
  row.refuse("Schlagwörter", ...causes);
  return [...new Set(written.map((text) => phrases.find(text)?.phrase ?? text))];
}

function readChange(row: Row, draft: DraftVocabulary): Pick<ChainRule, "change" | "replaces" | "removes" | "adds"> {
  const change = splitNames(row.lines("Änderung")).join(", ").replace(/^'/, "");
  const chain = splitNames(row.lines("Einsatzmittelkette"));
  if (chain.length === 0) {
    const { faults, removes, adds } = parseChange(change, draft.vocabulary);
    refuseLinks(row, "Änderung", faults, draft);
    return { change, replaces: false, removes, adds };
  }
  if (change !== "") row.refuse("Änderung", "Eine Regel ändert die Kette oder ersetzt sie, nicht beides.");
  refuseSignedChain(row, "unter „Änderung“");
  return { change: chain.join(", "), replaces: true, removes: [], adds: readNeeds(row, "Einsatzmittelkette", draft) };
}

/** `home` says where a change belongs. */
export function refuseSignedChain(row: Row, home: string): void {
  const signed = splitNames(row.lines("Einsatzmittelkette")).find(isSigned);
  if (signed === undefined) return;
  row.refuse("Einsatzmittelkette", `${quoted(signed)} gehört ${home}. Was hier steht, ersetzt die Kette.`);
}
