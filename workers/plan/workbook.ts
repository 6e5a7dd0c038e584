import { strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import type { PlanProblem } from "../../schema/book.ts";
import { errorIn } from "./problem.ts";
import { checkFileSize, MAX_COLUMNS, MAX_ROWS, type Table, tableTooLarge } from "./table.ts";

const MAX_UNPACKED_MEGABYTES = 20;
const MAX_PARTS = 200;
const MAX_SHEETS = 30;
/** Rows times columns, over all sheets: the library fills every gap between cells. */
const MAX_CELLS = 3_000_000;
/** Deflate swells a thousandfold at most, so a step of this size overshoots the limit by 4 MB at most. */
const STEP_BYTES = 4096;

/** One table per sheet. */
export async function readWorkbook(name: string, bytes: Uint8Array): Promise<Table[] | PlanProblem> {
  const oversize = checkFileSize(name, bytes);
  if (oversize !== null) return oversize;
  try {
    const parts = unpack(bytes);
    if (parts === null) {
      const limits = `${MAX_UNPACKED_MEGABYTES} MB oder ${MAX_PARTS} Teile`;
      return errorIn(name, `Die Arbeitsmappe hat entpackt mehr als ${limits}.`);
    }
    if ((parts.get("xl/workbook.xml")?.match(/<(\w+:)?sheet\s/g)?.length ?? 0) > MAX_SHEETS) {
      return errorIn(name, `Die Arbeitsmappe hat mehr als ${MAX_SHEETS} Blätter.`);
    }
    const cells = [...parts.values()].reduce((sum, xml) => sum + cellsSpannedBy(xml), 0);
    if (cells === Number.POSITIVE_INFINITY) return tableTooLarge(name);
    if (cells > MAX_CELLS) {
      return errorIn(name, `Die Blätter umspannen mehr als ${MAX_CELLS.toLocaleString("de-DE")} Zellen.`);
    }
    const sheets = await readXlsxFile(repack(parts), { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(textOf)) }));
  } catch {
    return errorIn(name, "Die Datei ist keine lesbare Arbeitsmappe. Speichern Sie sie ohne Kennwort als .xlsx.");
  }
}

/** The XML parts by path, or null past the limits. Counts what comes out, as an archive's stated sizes may lie. */
function unpack(bytes: Uint8Array): Map<string, string> | null {
  const parts = new Map<string, string>();
  let unpackedBytes = 0;
  let partCount = 0;
  const archive = new Unzip((file) => {
    partCount += 1;
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const decoder = new TextDecoder();
    file.ondata = (error, chunk, final): void => {
      if (error) throw error;
      unpackedBytes += chunk.length;
      parts.set(file.name, (parts.get(file.name) ?? "") + decoder.decode(chunk, { stream: !final }));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    archive.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);
    if (unpackedBytes > MAX_UNPACKED_MEGABYTES * 2 ** 20 || partCount > MAX_PARTS) return null;
  }
  return parts;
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
 * Cells with a formula error become text, because the library would read them as empty.
 */
function repack(parts: Map<string, string>): ArrayBuffer {
  const files = [...parts].map(([path, xml]) => [path, strToU8(xml.replaceAll(' t="e"', ' t="str"'))]);
  return new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 })).buffer;
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toLocaleDateString("de-DE", { timeZone: "UTC" });
  if (typeof cell === "boolean") return cell ? "ja" : "nein";
  return String(cell ?? "");
}
