import type { EspaSettings } from "./settings.ts";

type Spelling = Record<string, string>;

const PUNCTUATION: [RegExp, string][] = [
  [/[\p{Cf}\p{M}]/gu, ""],
  [/[\p{Cc}\s]+/gu, " "],
  [/[\p{Pd}−]/gu, "-"],
  [/[„“”«»]/g, '"'],
  [/[‚‘’‹›]/g, "'"],
];

const COMMON: Spelling = { "€": "EUR", "°": "Grad", "·": "-", "×": "x", "⁄": "/", ł: "l", Ł: "L", ø: "o", Ø: "O" };

/** DIN 66003 puts the German letters in the place of eight ASCII signs, which therefore need stand-ins. */
const SPELLINGS: Record<EspaSettings["characterSet"], Spelling> = {
  german: {
    ...{ "§": "@", Ä: "[", Ö: "\\", Ü: "]", ä: "{", ö: "|", ü: "}", ß: "~", ẞ: "SS" },
    ...{ "@": "(at)", "[": "(", "\\": "/", "]": ")", "{": "(", "|": "/", "}": ")", "~": "-" },
  },
  ascii: { "§": "Par.", Ä: "Ae", Ö: "Oe", Ü: "Ue", ä: "ae", ö: "oe", ü: "ue", ß: "ss", ẞ: "SS" },
};

function spell(character: string, spelling: Spelling): string {
  const known = spelling[character] ?? COMMON[character];
  if (known) return known;
  if (/[ -~]/.test(character)) return character;
  const plain = character.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain === character ? "?" : [...plain].map((part) => spell(part, spelling)).join("");
}

/** Printable 7-bit characters only, so that no text can end a record or a block. */
export function pagerText(text: string, { characterSet, maxCharacters }: EspaSettings): string {
  const plain = PUNCTUATION.reduce((rest, [pattern, sign]) => rest.replace(pattern, sign), text.normalize("NFC"));
  const spelt = [...plain.trim()].map((character) => spell(character, SPELLINGS[characterSet]));
  return spelt.join("").slice(0, maxCharacters);
}
