import { nameKey } from "../../schema/names.ts";
import type { Keyword } from "../../schema/plan.ts";
import { createRanking, type Entry, type Found, found } from "./ranking.ts";

export interface KeywordChoice {
  keyword: string;
  phrase: string | null;
}

/** A name that is also one of its keyword's phrases is offered once, or it would ask for a choice that is none. */
function entriesOf({ id, name, number, synonyms, phrases }: Keyword): Entry<KeywordChoice>[] {
  const phraseKeys = new Set(phrases.map(nameKey));
  const own = {
    item: { keyword: id, phrase: phrases.find((phrase) => nameKey(phrase) === nameKey(name)) ?? null },
    names: [name, ...synonyms.filter((synonym) => !phraseKeys.has(nameKey(synonym)))],
    context: number ?? "",
  };
  const others = [...new Set(phrases)].filter((phrase) => phrase !== own.item.phrase);
  return [own, ...others.map((phrase) => ({ item: { keyword: id, phrase }, names: [phrase], context: name }))];
}

export function createKeywordSearch(keywords: Keyword[]): (text: string) => Found<KeywordChoice> {
  const rank = createRanking(keywords.flatMap(entriesOf));
  return (text) => found(rank(text));
}
