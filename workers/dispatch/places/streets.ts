import type { Id } from "../../../schema/basics.ts";
import type { House, Street } from "../../../schema/places.ts";
import { Lexicon } from "./lexicon.ts";
import { Fit, fitAmong, placeWords } from "./spelling.ts";

const MAX_WORDS = 10;
/** The last number with its suffix. Of "6-8" and "6 1/2" the 6. */
const HOUSE_NUMBER =
  /^(.*\p{L}.*?)(?<![\d/-])(\d{1,4})(?: ?(\p{L})(?![\p{L}.]))?(?: ?[-/] ?\d+| \d\/\d)?(?![\d\p{L}])(\D*)$/u;

/** `area` is the district whose planner imported it. */
export type ListedStreet = Omit<Street, "houses"> & { id: number; area: Id | null };

export type StreetMatch = { street: ListedStreet; number: string | null; fit: number };

type Placed = { street: ListedStreet; words: string[] };
type Reading = { key: string; place: string[]; number: string | null };

/** The ways to part a text into street and place. The street ends at the house number, if there is one. */
function readingsOf(text: string): Reading[] {
  const [, before, digits, suffix = "", after = ""] = HOUSE_NUMBER.exec(text) ?? [];
  const words = placeWords(before ?? text);
  if (words.length > MAX_WORDS) return [];
  const number = digits === undefined ? null : `${Number(digits)}${suffix.toLowerCase()}`;
  const behind = placeWords(after);
  return words.flatMap((_, at) => [
    { key: words.slice(at).join(""), place: [...words.slice(0, at), ...behind], number },
    ...(number === null && at > 0 ? [{ key: words.slice(0, at).join(""), place: words.slice(at), number }] : []),
  ]);
}

function remembering<Value>(work: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text): Value => {
    const value = known.get(text) ?? work(text);
    known.set(text, value);
    return value;
  };
}

/** A centre's streets by name. Their houses stay in storage. */
export class Streets {
  readonly housesOf: (street: ListedStreet) => House[];
  readonly #lexicon: Lexicon<Placed>;

  constructor(streets: ListedStreet[], housesOf: (street: ListedStreet) => House[]) {
    this.housesOf = housesOf;
    const keyOf = remembering((name) => placeWords(name).join(""));
    const wordsIn = remembering((places) => [...new Set(placeWords(places))]);
    const placed = streets.map((street) => ({
      street,
      words: wordsIn(`${street.locality} ${street.municipality} ${street.town} ${street.postcode}`),
    }));
    this.#lexicon = new Lexicon(Map.groupBy(placed, ({ street }) => keyOf(street.name)));
  }

  /** The best first. Slips in the street's name are tried only if nothing fits as it was typed. */
  matching(text: string): StreetMatch[] {
    const postcode = /(?<!\d)\d{5}(?!\d)/.exec(text)?.[0];
    const readings = readingsOf(postcode ? text.replace(postcode, " ") : text);
    for (const way of ["begunBy", "misspeltAs"] as const) {
      const matches: StreetMatch[] = [];
      for (const { key, place, number } of readings) {
        const typed = postcode ? [postcode, ...place] : place;
        const placeFits = new Map<string[], number>();
        for (const [fit, items] of this.#lexicon[way](key)) {
          for (const { street, words } of items) {
            const placeFit = placeFits.get(words) ?? fitAmong(typed, words);
            placeFits.set(words, placeFit);
            if (placeFit < Fit.none) matches.push({ street, number, fit: fit + placeFit });
          }
        }
      }
      if (matches.length > 0) return matches.sort((a, b) => a.fit - b.fit);
    }
    return [];
  }
}
