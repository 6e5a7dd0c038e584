import { distance } from "fastest-levenshtein";
import { wordsOf } from "../../../schema/names.ts";

const IN_FULL: Record<string, string> = { st: "sankt", bgm: "burgermeister", doktor: "dr", prof: "professor" };

/** How well what was typed fits a name, best first. */
export const Fit = { exact: 0, begun: 1, oneSlip: 2, twoSlips: 3, none: 99 } as const;

/** "Kötzting", "Koetzting" and "Kotzting" are one word, and so are "Rachelstr." and "Rachelstraße". */
export function placeWords(text: string): string[] {
  return wordsOf(text)
    .map((word) => word.replace(/([aou])e/g, "$1").replace(/str(?:ase)?$/, "strasse"))
    .map((word) => (Object.hasOwn(IN_FULL, word) ? (IN_FULL[word] ?? word) : word));
}

/** A wrong digit is another place, never a slip. Nor does the long "strasse" make room for a second one. */
export function slipsAllowed(typed: string): number {
  const { length } = typed.replace("strasse", "");
  return /\d/.test(typed) || typed.length < 4 ? 0 : length < 5 ? 1 : 2;
}

/** Two letters that have changed places are one slip. */
export function slipsBetween(typed: string, meant: string): number {
  const slips = distance(typed, meant);
  if (slips !== 2) return slips;
  const at = [...typed].findIndex((letter, place) => letter !== meant[place]);
  return `${typed.slice(0, at)}${typed[at + 1]}${typed[at]}${typed.slice(at + 2)}` === meant ? 1 : slips;
}

export function fitOf(typed: string, name: string, allowed = slipsAllowed(typed)): number {
  if (typed === name) return Fit.exact;
  if (name.startsWith(typed) && !/^\d/.test(typed)) return Fit.begun;
  const slips = Math.abs(typed.length - name.length) > allowed ? Fit.none : slipsBetween(typed, name);
  return slips > allowed ? Fit.none : Fit.begun + slips;
}

/** The worst of the typed words' fits, each to the word that suits it best. */
export function fitAmong(typed: string[], words: string[]): number {
  let worst: number = Fit.exact;
  for (const each of typed) {
    const allowed = slipsAllowed(each);
    worst = Math.max(worst, Math.min(Fit.none, ...words.map((word) => fitOf(each, word, allowed))));
    if (worst === Fit.none) break;
  }
  return worst;
}
