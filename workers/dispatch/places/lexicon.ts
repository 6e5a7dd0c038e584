import { Fit, fitOf, slipsAllowed } from "./spelling.ts";

const SHORTEST_BEGINNING = 3;

type Entry<Item> = { key: string; letters: number; items: Item[] };

function lettersOf(key: string): number {
  let letters = 0;
  for (let at = 0; at < key.length; at++) letters |= 1 << (key.charCodeAt(at) & 31);
  return letters;
}

function hasMoreBits(bits: number, than: number): boolean {
  let left = bits;
  for (let count = 0; count < than; count++) left &= left - 1;
  return left !== 0;
}

/**
 * Items by one key each. A general full-text index takes a second to build for a centre's streets, and the centre's
 * object would have to do that at every waking.
 */
export class Lexicon<Item> {
  readonly #sorted: Entry<Item>[];
  readonly #byLength: Map<number, Entry<Item>[]>;

  constructor(byKey: Map<string, Item[]>) {
    this.#sorted = [...byKey.keys()]
      .sort()
      .map((key) => ({ key, letters: lettersOf(key), items: byKey.get(key) ?? [] }));
    this.#byLength = Map.groupBy(this.#sorted, ({ key }) => key.length);
  }

  /** The key itself, and then those that begin with it. */
  *begunBy(typed: string): Generator<[fit: number, items: Item[]]> {
    let [low, high] = [0, this.#sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#sorted[middle]?.key ?? "") < typed) low = middle + 1;
      else high = middle;
    }
    for (let entry = this.#sorted[low]; entry?.key.startsWith(typed); entry = this.#sorted[++low]) {
      if (entry.key === typed) yield [Fit.exact, entry.items];
      else if (typed.length < SHORTEST_BEGINNING) return;
      else yield [Fit.begun, entry.items];
    }
  }

  /** A slip brings at most one letter and takes at most one away, which rules out most keys at a glance. */
  *misspeltAs(typed: string): Generator<[fit: number, items: Item[]]> {
    const [allowed, own] = [slipsAllowed(typed), lettersOf(typed)];
    if (allowed === 0) return;
    for (let length = typed.length - allowed; length <= typed.length + allowed; length++) {
      const near = this.#byLength
        .get(length)
        ?.filter(({ letters }) => !hasMoreBits(letters & ~own, allowed) && !hasMoreBits(own & ~letters, allowed));
      for (const { key, items } of near ?? []) {
        const fit = fitOf(typed, key, allowed);
        if (fit > Fit.begun && fit < Fit.none) yield [fit, items];
      }
    }
  }
}
