/** Drops what cannot be seen in a cell: soft hyphens, zero-width and control characters, odd and doubled spaces. */
export function cleaned(cell: string): string {
  if (!/[^ -~äöüÄÖÜß]| {2}/.test(cell)) return cell.trim();
  return cell
    .replace(/[\p{Cf}\p{Cs}\ufffe\uffff]/gu, "")
    .normalize("NFC")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n]|[^\S\n]/gu, " ")
    .replace(/ {2,}/g, " ")
    .trim();
}

/** How a formula may begin, after OWASP's page on CSV injection. Tabs and returns are gone from a cleaned cell. */
const FORMULA = /^[=+\-@＝＋－＠]/;
const GUARDED = /^'+[=+\-@＝＋－＠\d]/;

/** A number that a German spreadsheet shows and saves again just as it is written. */
export const STABLE_NUMBER = /^(0|-?[1-9]\d{0,10}|-?(0|[1-9]\d{0,3}),\d{0,8}[1-9])$/;

/** What a spreadsheet would take for a number, a date or a time: "01001", "11/1", "6312E021", "4.5". */
const CONVERTIBLE = /^\d([\d.,/ -]*|[\d:]*|\d*E[+-]?\d+)$/i;

export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text);
}

/** For a cell that is typed as text, where only an apostrophe of its own needs a second one. */
export function guardedAsText(text: string): string {
  return GUARDED.test(text) ? `'${text}` : text;
}

/** CSV has no types, so an apostrophe keeps a spreadsheet from running or converting the cell. */
export function guardedForCsv(text: string, isNumber: boolean): string {
  if (STABLE_NUMBER.test(text) || (isNumber && /^-?\d+(,\d+)?$/.test(text))) return text;
  return FORMULA.test(text) || (CONVERTIBLE.test(text) && !text.includes(", ")) ? `'${text}` : guardedAsText(text);
}

/** Undoes both guards, and the `="01001"` with which other programs protect a code. */
export function unguarded(text: string): string {
  return GUARDED.test(text) ? text.slice(1) : (/^="([^"]*)"$/.exec(text)?.[1]?.trim() ?? text);
}

/** Undoes what a number format adds: "29 263", "29.263", "29263,00", and the apostrophe that marks text. */
export function plainDigits(text: string): string {
  if (/^\d*$/.test(text)) return text;
  const bare = text.replace(/^'/, "").replace(/^="(.*)"$/, "$1");
  const whole = bare.replace(/^([\d.,' ]+)[.,]00?$/, "$1");
  return /^\d{1,3}([.,']\d{3})+$/.test(whole) ? whole.replace(/\D/g, "") : whole.replaceAll(" ", "");
}
