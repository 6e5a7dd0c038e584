import { quoted } from "./problem.ts";
import type { Row } from "./row.ts";

const AS_TEXT = "Formatieren Sie die Spalte als Text und tragen Sie den Wert neu ein.";
const ROUNDED = /^\d([.,]\d+)?E[+-]\d+$|^\d[.,]\d+E\d+$/i;
const DATE = /^(\d{1,2}\.? ?-?\p{L}{3,9}\.?([ -]\d+)?|\p{L}{3,9}\.?[ -]\d+|\d+\.\d+\.\d*|.*\d{4}.*)$/u;

/** Undoes what a number format adds: "29 263", "29.263", "29263,00", and the apostrophe that marks text. */
function plainDigits(text: string): string {
  const bare = text.replace(/^'/, "").replace(/^="(.*)"$/, "$1");
  const whole = bare.replace(/^([\d.,' ]+)[.,]00?$/, "$1");
  return /^\d{1,3}([.,']\d{3})+$/.test(whole) ? whole.replace(/\D/g, "") : whole.replaceAll(" ", "");
}

function readIdentifier(row: Row, column: string, pattern: RegExp, expected: string): string | null {
  const text = row.optional(column);
  if (text === null) return null;
  const identifier = plainDigits(text).toUpperCase();
  if (pattern.test(identifier)) return identifier;
  const rounded = `Die Tabellenkalkulation hat den Wert zur Zahl ${quoted(text)} gerundet. ${AS_TEXT}`;
  row.refuse(column, ROUNDED.test(text) ? rounded : `${quoted(text)} ist keine ${expected}.`);
  return null;
}

export function readFmsId(row: Row): string | null {
  return readIdentifier(row, "FMS-Kennung", /^[0-9A-F]{8}$/, "FMS-Kennung aus acht Zeichen (0–9, A–F)");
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

/** Null if the text is no loop. Restored zeros get a warning, as a digit may have been forgotten instead. */
export function loopCodeOf(row: Row, column: string, text: string): string | null {
  const digits = plainDigits(text);
  if (!/^\d{1,5}$/.test(digits)) return null;
  const code = digits.padStart(5, "0");
  if (code !== digits) row.warn(column, `${quoted(text)} hat keine fünf Ziffern und wird als ${code} gelesen.`);
  return code;
}

export function readLoopCode(row: Row): string {
  const text = row.required("Schleife");
  const code = loopCodeOf(row, "Schleife", text);
  if (code === null) row.refuse("Schleife", `${quoted(text)} ist keine Schleife aus fünf Ziffern.`);
  return code ?? "";
}
