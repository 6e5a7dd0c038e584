const SHORTEST_WORD_WITH_SLIP = 5;
const SURE_SHARE_OF_WORD = 0.6;
const SURE_BEGINNING = 8;

/** One letter wrong, missing or too many, or two neighbours swapped. */
function isOneSlipFrom(typed: string, word: string): boolean {
  const at = [...typed].findIndex((letter, place) => letter !== word[place]);
  if (at < 0) return word.length - typed.length <= 1;
  const [a, b] = [typed.slice(at), word.slice(at)];
  const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || swapped === b;
}

function standsFor(typed: string, word: string): boolean {
  if (word.includes(typed) && typed.length >= SURE_SHARE_OF_WORD * word.length) return true;
  if (word.startsWith(typed) && typed.length >= SURE_BEGINNING) return true;
  return typed.length >= SHORTEST_WORD_WITH_SLIP && isOneSlipFrom(typed, word);
}

/**
 * Whether enough was typed to act on: "auto" is too little of "Autobahntunnel". A compound is judged by its parts,
 * or the long "brand" would vouch for "heu" as a slip of "bau".
 */
export function isSurelyAmong(typed: string, words: string[]): boolean {
  return words.some(
    (word) =>
      standsFor(typed, word) ||
      (typed.startsWith(word) && isSurelyAmong(typed.slice(word.length), words)) ||
      (typed.endsWith(word) && isSurelyAmong(typed.slice(0, -word.length), words)),
  );
}
