import Papa from "papaparse";
import type { PlanProblem } from "../../../schema/book.ts";
import { errorIn } from "../problem.ts";
import { isTooLarge, MAX_ROWS, type Table, tableTooLarge } from "../table.ts";
import { decodeText, isGarbled } from "./encoding.ts";
import { ALL_COLUMNS, findHeader, headerCandidates, MAX_HEADER_ROW } from "./header.ts";

const DELIMITERS = [";", "\t", ","];

/** Excel's hint at the delimiter. Excel hides this line, so it is not counted as a row. */
const DELIMITER_HINT = /^"?sep=."?\n/i;

export function readCsv(name: string, bytes: Uint8Array): Table | PlanProblem {
  const text = decodeText(bytes).replace(/\r\n?/g, "\n").replace(DELIMITER_HINT, "");
  if (text.includes("\0")) return errorIn(name, "Das ist keine Textdatei. Speichern Sie die Tabelle als „CSV UTF-8“.");

  const { data: rows, errors } = parse(text, delimiterOf(text), MAX_ROWS + 1);
  const [error] = errors;
  if (error !== undefined) {
    const cause = 'Ein Anführungszeichen (") wird nicht geschlossen oder steht mitten in der Zelle.';
    return errorIn(name, cause, error.row === undefined ? null : error.row + 1);
  }
  if (isTooLarge({ name, rows })) return tableTooLarge(name);
  const garbled = rows.findIndex((cells) => cells.some(isGarbled));
  if (garbled >= 0) {
    return errorIn(name, "Die Umlaute sind unlesbar. Speichern Sie die Tabelle als „CSV UTF-8“.", garbled + 1);
  }
  return { name, rows };
}

function parse(text: string, delimiter: string, maxRows: number): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: maxRows });
}

/** Counting delimiters would mislead, as chains and decimals are full of commas. The header decides. */
function delimiterOf(text: string): string {
  const matches = DELIMITERS.map(
    (delimiter) => findHeader(headerCandidates(parse(text, delimiter, MAX_HEADER_ROW).data), ALL_COLUMNS).matches,
  );
  return DELIMITERS[matches.indexOf(Math.max(...matches))] ?? ";";
}
