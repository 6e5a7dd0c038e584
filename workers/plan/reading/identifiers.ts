import { plainDigits } from "../files/cell-text.ts";
import { AS_TEXT } from "../files/damage.ts";
import { quoted } from "../problem.ts";
import type { Row } from "./row.ts";

const ROUNDED = /^\d([.,]\d+)?E[+-]\d+$|^\d[.,]\d+E\d+$/i;
const DATE = /^(\d{1,2}\.? ?-?\p{L}{3,9}\.?([ -]\d+)?|\p{L}{3,9}\.?[ -]\d+|\d+\.\d+\.\d*|.*\d{4}.*)$/u;

function refuseIdentifier(row: Row, column: string, text: string, expected: string): void {
  const rounded = `Die Tabellenkalkulation hat den Wert zur Zahl ${quoted(text)} gerundet. ${AS_TEXT}`;
  row.refuse(column, ROUNDED.test(text) ? rounded : `${quoted(text)} ist keine ${expected}.`);
}

function readIdentifier(row: Row, column: string, pattern: RegExp, expected: string): string | null {
  const text = row.optional(column);
  if (text === null) return null;
  const identifier = plainDigits(text).toUpperCase();
  if (pattern.test(identifier)) return identifier;
  refuseIdentifier(row, column, text, expected);
  return null;
}

/** Lists often part its five fields: "6-D-12-04-41". */
export function readFmsId(row: Row): string | null {
  const written = readIdentifier(
    row,
    "FMS-Kennung",
    /^[0-9A-F](-?[0-9A-F]){7}$/,
    "FMS-Kennung aus acht Zeichen (0–9, A–F)",
  );
  return written?.replaceAll("-", "") ?? null;
}

/** Without leading zeros, as a radio reports it. */
export function readIssi(row: Row): string | null {
  return readIdentifier(row, "ISSI", /^\d{1,8}$/, "ISSI aus höchstens acht Ziffern")?.replace(/^0+(?=\d)/, "") ?? null;
}

/** The "40/1" of a call sign. */
export function readCallNumber(row: Row): string | null {
  const text = row.optional("Kennzahl");
  if (text === null) return null;
  const number = text
    .replace(/^'/, "")
    .replace(/ ?\/ ?/g, "/")
    .replaceAll("–", "-");
  if (/^\d{1,3}([/-]\d{1,3}){0,2}$/.test(number)) return number;
  const date = `Die Tabellenkalkulation hat aus der Kennzahl das Datum ${quoted(text)} gemacht. ${AS_TEXT}`;
  row.refuse("Kennzahl", DATE.test(text) ? date : `${quoted(text)} ist keine Kennzahl wie „40/1“.`);
  return text;
}

/** A device is tied to its channel by name, so "462,00" must not become another channel than "462". */
export function readChannel(row: Row): string | null {
  const text = row.optional("Kanal");
  if (text !== null && ROUNDED.test(text)) refuseIdentifier(row, "Kanal", text, "Bezeichnung eines Kanals");
  return text !== null && /^\d+$/.test(plainDigits(text)) ? plainDigits(text) : text;
}

/** Free text such as a telephone number, of which only a spreadsheet's rounding can be told. */
export function readUnrounded(row: Row, column: string): string | null {
  const text = row.optional(column)?.replace(/^'/, "") || null;
  if (text === null || !ROUNDED.test(text)) return text;
  refuseIdentifier(row, column, text, column);
  return null;
}

/** One way to address a loop. */
export type Addressing = { pattern: RegExp; digits: number; inWords: string; expected: string };

export const FIVE_TONE: Addressing = {
  pattern: /^(\d{1,5})$/,
  digits: 5,
  inWords: "fünf",
  expected: "Schleife aus fünf Ziffern",
};
export const RIC: Addressing = {
  pattern: /^(\d{1,7})[A-D]?$/,
  digits: 7,
  inWords: "sieben",
  expected: "RIC aus sieben Ziffern, auf die A, B, C oder D folgen darf",
};

/** With the leading zeros that a spreadsheet drops. Null if the text is no such address. */
export function addressOf(text: string, { pattern, digits }: Addressing): string | null {
  const [address, number] = pattern.exec(plainDigits(text).toUpperCase()) ?? [];
  return address && number ? "0".repeat(digits - number.length) + address : null;
}

/** A digit may have been forgotten instead. */
export function warnOfRestoredZeros(row: Row, column: string, text: string, addressing: Addressing): void {
  const address = addressOf(text, addressing);
  if (address === null || address.length === plainDigits(text).length) return;
  row.warn(column, `${quoted(text)} hat keine ${addressing.inWords} Ziffern und wird als ${address} gelesen.`);
}

export function readLoopAddress(row: Row, column: string, addressing: Addressing): string {
  const text = row.required(column);
  const address = addressOf(text, addressing);
  if (address === null) refuseIdentifier(row, column, text, addressing.expected);
  warnOfRestoredZeros(row, column, text, addressing);
  return address ?? "";
}
