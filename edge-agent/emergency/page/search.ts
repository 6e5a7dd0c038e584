import { distance } from "fastest-levenshtein";
import { wordsOf } from "../../../schema/names.ts";
import type { Keyword, Unit, Zone } from "../../../schema/plan.ts";
import type { PlanIndex } from "../../../workers/dispatch/plan-index.ts";

const MAX_TYPED_LENGTH = 200;
const SURE_SHARE_OF_WORD = 0.6;
const NEGATION = /^(ohne|nicht|kein(e[mnrs]?)?)$/;

export interface Hit<Item> {
  item: Item;
  /** Typing it finds this item and no other. */
  label: string;
}

export interface Found<Item> {
  hits: Hit<Item>[];
  /** Set if there is nothing to ask. */
  sure?: Hit<Item>;
}

interface Entry<Item> extends Hit<Item> {
  keys: string[];
  words: string[];
}

/** "Kötzting", "Koetzting" and "Kotzting" are one word, and "b3" is two. */
function searchWords(text: string): string[] {
  return wordsOf(text.replace(/(?<=\p{L})(?=\d)/gu, " ")).map((word) => word.replace(/([aou])e/g, "$1"));
}

function entry<Item>(item: Item, label: string, names: string[]): Entry<Item> {
  const all = [label, ...names].map(searchWords);
  // German joins what the plan writes apart: "Brand Zimmer" is "Zimmerbrand".
  const compounds = all
    .filter((words) => words.length === 2 && !/\d/.test(words.join()))
    .flatMap(([first, second]) => ["", "s", "n"].map((link) => `${second}${link}${first}`));
  return { item, label, keys: [...all.map((words) => words.join("")), ...compounds], words: [...new Set(all.flat())] };
}

/** A wrong digit is another keyword or vehicle, never a slip. */
function isSlipFor(typed: string, word: string): boolean {
  return typed.length >= 4 && !/\d/.test(typed) && distance(typed, word) <= (typed.length < 6 ? 1 : 2);
}

function isPartOf(typed: string, word: string): boolean {
  if (/\d/.test(typed)) return word === typed;
  return typed.length < 3 ? word.startsWith(typed) : word.includes(typed);
}

/** "auto" is too little of "Autobahntunnel", and "eingeklemmt" is the opposite of "nicht eingeklemmt". */
function saysEnough(typed: string[], { words }: Entry<unknown>): boolean {
  const isMostOfWord = (part: string): boolean =>
    words.some((word) => isPartOf(part, word) && part.length >= SURE_SHARE_OF_WORD * word.length);
  return typed.every(isMostOfWord) && words.every((word) => !NEGATION.test(word) || typed.includes(word));
}

/** A whole name is taken, and so is a part that fits only one entry. What is misspelt is only offered. */
function find<Item>(entries: Entry<Item>[], text: string): Found<Item> {
  const typed = searchWords(text.slice(0, MAX_TYPED_LENGTH));
  const key = typed.join("");
  if (key === "") return { hits: [] };
  const fitting = (fits: (typed: string, word: string) => boolean): Entry<Item>[] =>
    entries
      .filter(({ words, keys }) => typed.every((part) => [...words, ...keys].some((word) => fits(part, word))))
      .sort((a, b) => a.words.length - b.words.length);
  const labelled = entries.filter(({ label }) => label === text.trim());
  const named = labelled.length > 0 ? labelled : entries.filter(({ keys }) => keys.includes(key));
  const hits = [...new Set([...named, ...fitting(isPartOf)])];
  if (hits.length === 0) return { hits: fitting((part, word) => isPartOf(part, word) || isSlipFor(part, word)) };
  const isSure = named.length === 1 || (hits.length === 1 && hits.every((hit) => saysEnough(typed, hit)));
  return { hits, sure: isSure ? hits[0] : undefined };
}

function searchOver<Item>(
  entriesOf: (index: PlanIndex) => Entry<Item>[],
): (index: PlanIndex, text: string) => Found<Item> {
  const byPlan = new WeakMap<PlanIndex, Entry<Item>[]>();
  return (index, text) => {
    if (text === "") return { hits: [] };
    const entries = byPlan.get(index) ?? entriesOf(index);
    byPlan.set(index, entries);
    return find(entries, text);
  };
}

export const findKeyword = searchOver<{ keyword: Keyword; phrase?: string }>(({ plan }) =>
  plan.keywords.flatMap((keyword) => {
    const { name, synonyms } = keyword;
    const phrases = [...new Set(keyword.phrases)];
    const own = { keyword, phrase: phrases.find((phrase) => phrase === name) };
    const otherNames = synonyms.filter((synonym) => !phrases.includes(synonym));
    return [
      entry(own, name, otherNames),
      ...phrases
        .filter((phrase) => phrase !== name)
        .map((phrase) => entry({ keyword, phrase }, `${name} · ${phrase}`, [phrase])),
    ];
  }),
);

/** Each half of a double name is a whole name, as in the rules. */
export const findPlace = searchOver<Zone>(({ plan }) =>
  plan.zones.map((zone) => {
    const bare = zone.name.replace(/\(.*\)/, "");
    return entry(zone, `${zone.name} · ${zone.municipality}`, [zone.name, bare, ...bare.split("-")]);
  }),
);

export const findUnit = searchOver<Unit>((index) =>
  index.plan.units.map((unit) =>
    entry(unit, unitLabel(index, unit), unit.callSign ? [unit.name, unit.callSign] : [unit.name]),
  ),
);

export function unitLabel(index: PlanIndex, unit: Unit): string {
  return `${unit.name} · ${index.typeOf(unit).name}`;
}
