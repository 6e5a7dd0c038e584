import type { Column } from "../../../schema/plan-tables.ts";
import { quoted } from "../problem.ts";
import type { Row } from "../reading/row.ts";

/** Stands for a formula that was saved without its result. */
export const UNCALCULATED = "#UNBERECHNET!";

const FORMULA_ERROR =
  /^(#(BEZUG!|REF!|NAME\?|WERT!|VALUE!|NV$|N\/A$|DIV\/0!|ZAHL!|NUM!|NULL!|ÜBERLAUF!|SPILL!|KALK!|CALC!|##+$)|(Err|Fehler):5\d\d$)/;
const MONTH = "(Jan|Feb|Mär|Mrz|Mar|Apr|Mai|May|Jun|Jul|Aug|Sep|Okt|Oct|Nov|Dez|Dec)";
const DATE = new RegExp(
  `^(\\d\\d?\\.\\d\\d?\\.(19|20)\\d\\d|\\d\\d?/\\d\\d?/(19|20)\\d\\d|(19|20)\\d\\d-\\d\\d-\\d\\d|\\d\\d?(\\. ?|-)${MONTH}|${MONTH}[ -]\\d\\d)$`,
);
/** LibreOffice saves "11/1" as "11/01/26", which a Kennzahl may be too. */
const SHORT_DATE = /^(0[1-9]|[12]\d|3[01])([./])(0[1-9]|[12]\d|3[01])\2\d\d$/;
const ROUNDED = /^\d([.,]\d+)?E\+\d+$/i;
export const AS_TEXT = "Formatieren Sie die Spalte als Text und tragen Sie den Wert neu ein.";

/** Names what a spreadsheet has done to a cell, where what was typed cannot be told for certain. */
export function reportDamage(row: Row, { name, kind }: Column, text: string): void {
  if (text === UNCALCULATED) {
    row.refuse(name, "Die Formel hat kein Ergebnis. Öffnen Sie die Arbeitsmappe und speichern Sie sie neu.");
  } else if (FORMULA_ERROR.test(text)) {
    row.refuse(name, `${quoted(text)} ist eine Fehlermeldung der Tabellenkalkulation.`);
  } else if (DATE.test(text) && (kind === "code" || kind === "number")) {
    const remedy = kind === "code" ? AS_TEXT : "Tragen Sie die Zahl mit Komma neu ein.";
    row.refuse(name, `Die Tabellenkalkulation hat aus dem Wert das Datum ${quoted(text)} gemacht. ${remedy}`);
  } else if (DATE.test(text) || (kind === "code" && SHORT_DATE.test(text))) {
    row.warn(name, `${quoted(text)} sieht aus wie ein Datum. Hat die Tabellenkalkulation den Wert umgewandelt?`);
  } else if (kind === "code" && ROUNDED.test(text)) {
    row.refuse(name, `Die Tabellenkalkulation hat den Wert zur Zahl ${quoted(text)} gerundet. ${AS_TEXT}`);
  } else if (name === "Telefon" && /^[1-9]\d{7,}$/.test(text)) {
    row.warn(name, `${quoted(text)} beginnt weder mit 0 noch mit +. Hat die Tabellenkalkulation den Anfang entfernt?`);
  }
}
