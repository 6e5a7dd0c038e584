import MiniSearch, { type SearchOptions } from "minisearch";
import { wordsOf } from "../../schema/names.ts";
import { isSurelyAmong } from "./certainty.ts";

const MAX_HITS = 12;
const MAX_QUERY_WORDS = 12;
const SHORTEST_WORD_ENDING = 4;
/** As in "Wohnung-s-brand" and "Scheune-n-brand". */
const LINKING_LETTERS = ["", "s", "n"];
const NEGATION = /^(ohne|nicht|kein(e[mnrs]?)?)$/;

export interface Entry<Item> {
  item: Item;
  /** What it is called. The first name decides which of two equal matches is the more specific. */
  names: string[];
  /** Words that narrow a search, such as a place's municipality. */
  context?: string;
}

/** How well an entry matches, best first. */
export const Match = {
  name: 0,
  words: 1,
  beginning: 2,
  inside: 3,
  context: 4,
  oneSlip: 5,
  twoSlips: 6,
  denied: 7,
} as const;

export interface Ranked<Item> {
  item: Item;
  match: number;
  /** The number of words in its name: "Brand Zimmer" comes before "Brand Zimmer / Person in Gefahr". */
  length: number;
  /** It rests on too little to be taken unasked, even if it is the only hit. */
  isGuess: boolean;
}

export interface Found<Item> {
  hits: Item[];
  /** The first hit is better than all others, so it may be taken without asking. */
  isClear: boolean;
}

/** "Kötzting", "Koetzting" and "Kotzting" all give "kotzting". */
export function searchWords(text: string): string[] {
  return wordsOf(text).map((word) => word.replace(/([aou])e/g, "$1"));
}

/** German joins what the plan writes apart: "Brand Zimmer" is "Zimmerbrand", and "B 3" is typed "b3". */
function compoundsOf(words: string[]): string[] {
  const [first = "", ...rest] = words;
  return [words.join(""), ...rest.slice(0, 3).flatMap((word) => LINKING_LETTERS.map((link) => word + link + first))];
}

/** Lets "unfall" find "Verkehrsunfall". */
function endingsOf(word: string): string[] {
  return Array.from({ length: Math.max(0, word.length - SHORTEST_WORD_ENDING - 1) }, (_, at) => word.slice(at + 2));
}

/** A wrong digit is another keyword or vehicle, never a slip. */
function slips(allowed: number, fromLength: number): (word: string) => number | false {
  return (word) => word.length >= fromLength && !/\d/.test(word) && allowed;
}

const SPELT_RIGHT: [number, SearchOptions][] = [
  [Match.words, { fields: ["words"] }],
  [Match.beginning, { fields: ["words", "compounds"], prefix: true }],
  [Match.inside, { fields: ["words", "compounds", "endings"], prefix: true }],
  [Match.context, { fields: ["words", "compounds", "context"], prefix: true }],
];
const MISSPELT: [number, SearchOptions][] = [
  [Match.oneSlip, { fields: ["words", "compounds"], prefix: true, fuzzy: slips(1, 4) }],
  [Match.twoSlips, { fields: ["words", "compounds"], prefix: true, fuzzy: slips(2, 5) }],
];

/** The words that a name says are not so: "eingeklemmte" and "person" in "VU ohne eingeklemmte Person". */
function deniedWords(words: string[]): string[] {
  const at = words.findIndex((word) => NEGATION.test(word));
  return at < 0 ? [] : words.slice(at + 1).filter((word) => !words.slice(0, at).includes(word));
}

export function compareRank<Item>(a: Ranked<Item>, b: Ranked<Item>): number {
  return a.match - b.match || a.length - b.length;
}

export function found<Item>(ranked: Ranked<Item>[]): Found<Item> {
  const [first, second] = ranked;
  return {
    hits: ranked.slice(0, MAX_HITS).map(({ item }) => item),
    isClear: first !== undefined && !first.isGuess && (!second || compareRank(first, second) < 0),
  };
}

function indexOf(entries: Entry<unknown>[]): MiniSearch {
  const index = new MiniSearch({ fields: ["words", "compounds", "endings", "context"] });
  for (const [id, entry] of entries.entries()) {
    const names = entry.names.map(searchWords);
    const context = searchWords(entry.context ?? "");
    index.add({
      id,
      words: names.flat().join(" "),
      compounds: names.flatMap(compoundsOf).join(" "),
      endings: names.flat().flatMap(endingsOf).join(" "),
      context: [...context, context.join("")].join(" "),
    });
  }
  return index;
}

/**
 * The best match of each entry, by its place in the index. Misspellings are tried only where nothing matches as typed.
 * An entry that denies what was typed comes last, unless the denial was typed too.
 */
function matchesIn(index: MiniSearch, words: string[], denied: string[][]): Map<number, number> {
  const isDenialTyped = words.some((word) => NEGATION.test(word));
  const matches = new Map<number, number>();
  for (const passes of [SPELT_RIGHT, MISSPELT]) {
    for (const [match, options] of passes) {
      for (const { id, terms } of index.search(words.join(" "), { ...options, combineWith: "AND" })) {
        const isDenied = !isDenialTyped && denied[id]?.some((word) => terms.some((term) => word.endsWith(term)));
        if (!matches.has(id)) matches.set(id, isDenied ? Match.denied : match);
      }
    }
    if ([...matches.values()].some((match) => match !== Match.denied)) break;
  }
  return matches;
}

/** After a whole name, any beginning of its context will do: "arrach falk". */
function isGuessed(typed: string[], { names, context = "" }: Entry<unknown>, keys: string[]): boolean {
  const words = [...new Set([...names, context].flatMap(searchWords))];
  const unsure = typed.filter((word) => !isSurelyAmong(word, words));
  if (unsure.length === 0) return false;
  const isNamed = keys.includes(typed.filter((word) => !unsure.includes(word)).join(""));
  return !(isNamed && unsure.every((word) => searchWords(context).some((each) => each.startsWith(word))));
}

export function createRanking<Item>(entries: Entry<Item>[]): (text: string) => Ranked<Item>[] {
  const index = indexOf(entries);
  const keys = entries.map((entry) => entry.names.map((name) => searchWords(name).join("")));
  const firstNames = entries.map((entry) => searchWords(entry.names[0] ?? ""));
  const denied = firstNames.map(deniedWords);
  return (text) => {
    const words = searchWords(text);
    if (words.length === 0 || words.length > MAX_QUERY_WORDS) return [];
    const key = words.join("");
    const matches = matchesIn(index, words, denied);
    return entries
      .flatMap((entry, id): Ranked<Item> | [] => {
        const { item } = entry;
        if (keys[id]?.includes(key)) return { item, match: Match.name, length: 0, isGuess: false };
        const match = matches.get(id);
        if (match === undefined) return [];
        const isGuess = match === Match.denied || isGuessed(words, entry, keys[id] ?? []);
        return { item, match, length: firstNames[id]?.length ?? 0, isGuess };
      })
      .sort(compareRank);
  };
}
