import type { Incident } from "../../../schema/incident.ts";
import { wordsOf } from "../../../schema/names.ts";
import type { PlanIndex } from "../plan-index.ts";

/** A shorter word, or one with a digit, matches only as a whole. */
const PREFIX_LENGTH = 4;

/** "Nr. 17" finds "2026-00017". */
function plainWords(text: string): string[] {
  return wordsOf(text).map((word) => word.replace(/^0+(?=\d+$)/, ""));
}

/** "B 3" and "LF 16" are one word each, so that they do not find house number 3 or 16. */
export function searchWords(text: string): string[] {
  const joined = plainWords(text)
    .join(" ")
    .replace(/\b(?!nr )([a-z]{1,3}) (\d{1,2})\b/g, "$1$2");
  return joined.split(" ").filter((word) => word !== "" && word !== "nr");
}

export function isPrefix(word: string): boolean {
  return word.length >= PREFIX_LENGTH && !/\d/.test(word);
}

/** Under which the index lists a word, and looks for one that was typed. */
export function termOf(word: string): string {
  return isPrefix(word) ? word.slice(0, PREFIX_LENGTH) : word;
}

/** Number, place, keyword, units and brigades. Nothing that erasure would have to take back. */
export function wordsOfIncident(index: PlanIndex, incident: Incident): string[] {
  const { number, emergencyNumber, keywordName, phrase, location, stations, assignments, aid = [] } = incident;
  const units = [
    ...assignments.flatMap(({ unit }) => index.units.find(unit) ?? []),
    ...aid.flatMap((each) => each.units),
  ];
  const texts = [
    number,
    emergencyNumber,
    keywordName,
    phrase,
    location.label,
    ...[...stations, ...assignments].map(({ station }) => index.stations.nameOf(station)),
    ...units.flatMap(({ name, callSign }) => [name, callSign]),
  ];
  return [...new Set(texts.flatMap((text) => (text ? [...plainWords(text), ...searchWords(text)] : [])))];
}
