import { PROTOCOL_IDS } from "./messages.ts";
import type { PeiSettings } from "./settings.ts";

const HEADER_BYTES = 4;
const ISO_8859_1 = 0x01;
const FLAGS = { receivedReport: 0x04, readReport: 0x08, noShortReport: 0x02 };
const CUT_MARK = "...";
/** Fewer would tell a crew nothing. */
const MIN_CHARACTERS = 20;

const PRINTABLE = /^[ -~\xa0-\xff]*$/;
const REPLACEMENTS: [RegExp, string][] = [
  [/[\s\x85]/gu, " "],
  [/[\p{Cc}\p{Cf}]/gu, ""],
  [/[„“”‟″]/gu, '"'],
  [/[‚‘’‛′‹›]/gu, "'"],
  [/[\p{Pd}−•]/gu, "-"],
  [/€/gu, "EUR"],
  [/→/gu, "->"],
  [/ẞ/gu, "SS"],
  [/Ł/gu, "L"],
  [/ł/gu, "l"],
  [/ı/gu, "i"],
];

/** Č becomes C, and ₂ becomes 2. */
function nearestTo(character: string): string {
  if (PRINTABLE.test(character)) return character;
  const plain = character.normalize("NFKD").replace(/\p{M}/gu, "");
  return PRINTABLE.test(plain) ? plain : "?";
}

/** One line of printable ISO 8859-1. */
export function displayable(text: string): string {
  const replaced = REPLACEMENTS.reduce((sofar, [from, to]) => sofar.replace(from, to), text.normalize("NFC"));
  return [...replaced].map(nearestTo).join("").replace(/ +/g, " ").trim();
}

/** The words that go out, with a note for the dispatcher if they were cut short; or why none can. */
export function fitText(text: string, maxBits: number): { words: string; note?: string } | string {
  const words = displayable(text);
  if (words === "") return "Der Text enthält kein darstellbares Zeichen.";
  const room = Math.floor(maxBits / 8) - HEADER_BYTES;
  if (words.length <= room) return { words };
  if (room < MIN_CHARACTERS) return `Der Text ist zu lang: Das Funkgerät sendet höchstens ${maxBits} Bit.`;
  const kept = room - CUT_MARK.length;
  return { words: words.slice(0, kept) + CUT_MARK, note: `Der Text wurde nach ${kept} Zeichen abgeschnitten.` };
}

/** An SDS-TL transfer in hex, which is why no character of a text can pass for a command. */
export function textTransfer(
  { words, flash, reference }: { words: string; flash: boolean; reference: number },
  { readReports, shortReports }: Pick<PeiSettings, "readReports" | "shortReports">,
): string {
  const flags = FLAGS.receivedReport | (readReports ? FLAGS.readReport : 0) | (shortReports ? 0 : FLAGS.noShortReport);
  const header = Buffer.of(flash ? PROTOCOL_IDS.flash : PROTOCOL_IDS.text, flags, reference, ISO_8859_1);
  return Buffer.concat([header, Buffer.from(words, "latin1")])
    .toString("hex")
    .toUpperCase();
}
