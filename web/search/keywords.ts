import { nameKey } from "../../schema/names.ts";
import type { CatalogueEntry, Keyword } from "../../schema/plan.ts";
import { wordingsOf } from "./everyday-words.ts";
import { createRanking, type Entry, type Found, found, Match, type Ranked, searchWords } from "./ranking.ts";

export interface KeywordChoice {
  keyword: string;
  phrase: string | null;
}

const SHORTEST_SURE_FRAGMENT = 4;

/** A name that is also one of its keyword's phrases is offered once, or it would ask for a choice that is none. */
function entriesOf({ id, name, number, synonyms, phrases }: Keyword): Entry<KeywordChoice>[] {
  const phraseKeys = new Set(phrases.map(nameKey));
  const own = {
    item: { keyword: id, phrase: phrases.find((phrase) => nameKey(phrase) === nameKey(name)) ?? null },
    names: [name, ...synonyms.filter((synonym) => !phraseKeys.has(nameKey(synonym)))],
    context: number ?? "",
  };
  const others = [...new Set(phrases)].filter((phrase) => phrase !== own.item.phrase);
  return [
    own,
    ...others.map((phrase) => ({ item: { keyword: id, phrase }, names: wordingsOf(phrase), context: name })),
  ];
}

function wordsIn({ keyword, phrase }: KeywordChoice): string[] {
  return searchWords(phrase ?? keyword);
}

/**
 * Being shorter is no reason to send another chain: "keller" may be a fire or a flood. An equally good hit under
 * another keyword is no rival only if it adds to the first, as "Brand Zimmer / Person in Gefahr" to "Brand Zimmer".
 */
function isDoubtful(text: string, [first, ...others]: Ranked<KeywordChoice>[]): boolean {
  if (!first) return true;
  if (first.match > Match.words && searchWords(text).join("").length < SHORTEST_SURE_FRAGMENT) return true;
  return others
    .filter(({ item, match }) => match === first.match && item.keyword !== first.item.keyword)
    .some(({ item }) => !wordsIn(first.item).every((word) => wordsIn(item).includes(word)));
}

/** The catalogue's Schlagwörter count as their keyword's own. A code must be exact, since the next one means another thing. */
export function createKeywordSearch(
  keywords: Keyword[],
  catalogue: CatalogueEntry[] = [],
): (text: string) => Found<KeywordChoice> {
  const listed = Map.groupBy(catalogue, ({ keyword }) => keyword);
  const rank = createRanking(
    keywords.flatMap((keyword) => {
      const own = new Set(keyword.phrases.map(nameKey));
      const more = (listed.get(keyword.id) ?? [])
        .map(({ phrase }) => phrase)
        .filter((phrase) => !own.has(nameKey(phrase)));
      return entriesOf({ ...keyword, phrases: [...keyword.phrases, ...more] });
    }),
  );
  const byCode = new Map(catalogue.map((entry) => [nameKey(entry.code), entry]));
  return (text) => {
    const coded = byCode.get(nameKey(text));
    if (coded?.keyword) return { hits: [{ keyword: coded.keyword, phrase: coded.phrase }], isClear: true };
    const ranked = rank(text);
    const { hits, isClear } = found(ranked);
    return { hits, isClear: isClear && !isDoubtful(text, ranked) };
  };
}
