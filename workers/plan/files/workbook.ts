import { strFromU8, strToU8, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import type { PlanProblem } from "../../../schema/book.ts";
import { errorIn } from "../problem.ts";
import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, type Table, tableTooLarge, tooManyCells } from "../table.ts";
import { MAX_PARTS, MAX_UNPACKED_MEGABYTES, unpack } from "./archive.ts";
import { UNCALCULATED } from "./damage.ts";

const MAX_SHEETS = 50;
const XML_PART = /\.(xml|rels)$/;
/** A program that writes formulas without computing them leaves the value out. */
const FORMULA_WITHOUT_RESULT =
  /<c (?![^<>]*\bt="str")[^<>]*?(r="\w+")[^<>]*><f[^<>]*>[^<>]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** One table per sheet. */
export async function readWorkbook(name: string, bytes: Uint8Array): Promise<Table[] | PlanProblem> {
  try {
    const parts = xmlParts(bytes);
    if (parts === null) {
      const limits = `${MAX_UNPACKED_MEGABYTES} MB oder ${MAX_PARTS} Teile`;
      return errorIn(name, `Die Arbeitsmappe hat entpackt mehr als ${limits}.`);
    }
    if ((parts.get("xl/workbook.xml")?.match(/<(\w+:)?sheet\s/g)?.length ?? 0) > MAX_SHEETS) {
      return errorIn(name, `Die Arbeitsmappe hat mehr als ${MAX_SHEETS} Blätter.`);
    }
    const cells = [...parts.values()].reduce((sum, xml) => sum + cellsSpannedBy(xml), 0);
    if (cells === Number.POSITIVE_INFINITY) return tableTooLarge(name);
    // The library fills every gap between cells.
    if (cells > MAX_CELLS) return tooManyCells(name);
    const sheets = await readXlsxFile(repack(parts), { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(textOf)) }));
  } catch {
    return errorIn(name, "Die Datei ist keine lesbare Arbeitsmappe. Speichern Sie sie ohne Kennwort als .xlsx.");
  }
}

/** By path, or null past the limits. */
function xmlParts(bytes: Uint8Array): Map<string, string> | null {
  const parts = unpack(bytes, (name) => XML_PART.test(name))?.filter(({ name }) => XML_PART.test(name));
  return parts ? new Map(parts.map((part) => [part.name, strFromU8(part.bytes)])) : null;
}

/** Infinite for a sheet past the limits. A cell that closes itself holds only formatting and does not widen it. */
function cellsSpannedBy(xml: string): number {
  let rows = 0;
  let columns = 0;
  for (const [tag] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s[^<>]*>/g)) {
    const address = /\sr\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? "0";
    const [, letters, digits] = /^([A-Z]*)(\d+)$/.exec(address) ?? [];
    if (letters === undefined) return Number.POSITIVE_INFINITY;
    rows = Math.max(rows, Number(digits));
    if (!tag.endsWith("/>")) columns = Math.max(columns, columnNumberOf(letters));
  }
  return rows > MAX_ROWS || columns > MAX_COLUMNS ? Number.POSITIVE_INFINITY : rows * Math.max(1, columns);
}

function columnNumberOf(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

/**
 * Uncompressed, because the library inflates large parts in a thread, which workerd lacks.
 * Formulas with an error or no result become text, because the library would read them as empty.
 */
function repack(parts: Map<string, string>): ArrayBuffer {
  const marked = (xml: string): string =>
    xml.replaceAll(' t="e"', ' t="str"').replace(FORMULA_WITHOUT_RESULT, `<c $1 t="str"><v>${UNCALCULATED}</v></c>`);
  const files = [...parts].map(([path, xml]) => [path, strToU8(marked(xml))]);
  return new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 })).buffer;
}

/** Within the first hour the seconds always stay, which tells a duration of "00:05:00" from a typed "0:05". */
function clockOf(time: Date): string {
  const clock = new Date(Math.round(time.getTime() / 1000) * 1000).toISOString().slice(11, 19);
  return clock.startsWith("00") ? clock : clock.replace(/:00$/, "");
}

function textOf(cell: unknown): string {
  // A time of day is stored as one on the day before the calendar begins.
  if (cell instanceof Date && cell.getUTCFullYear() < 1900) return clockOf(cell);
  if (cell instanceof Date) return cell.toLocaleDateString("de-DE", { timeZone: "UTC" });
  if (typeof cell === "boolean") return cell ? "ja" : "nein";
  // A spreadsheet shows 15 digits, and stores the noise of binary fractions beyond them.
  if (typeof cell === "number") return String(Number(cell.toPrecision(15))).replace(".", ",");
  return String(cell ?? "");
}
