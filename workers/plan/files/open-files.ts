import type { PlanProblem } from "../../../schema/book.ts";
import { pause } from "../pause.ts";
import { errorIn } from "../problem.ts";
import { checkFileSize, type PlanFile, type Table } from "../table.ts";
import { isArchive, MAX_PARTS, MAX_UNPACKED_MEGABYTES, unpack } from "./archive.ts";
import { readCsv } from "./csv.ts";
import { decodeText } from "./encoding.ts";
import { keyByName } from "./find-tables.ts";
import { readGeoJson } from "./geojson.ts";
import { readWorkbook } from "./workbook.ts";

/** `isHopeless` says that it is not even known which tables are there, so that nothing can be checked. */
type Opened = { tables: Table[]; problems: PlanProblem[]; isHopeless: boolean };

const MAX_FILES = 40;
export const MAX_TOTAL_MEGABYTES = 20;
/** Short cells take twenty times their bytes once they are parsed, and a Worker has 128 MB. */
const MAX_TEXT_CELLS = 1_500_000;
const CELL_ENDS = new Set(new TextEncoder().encode(";,\t\n"));

const WORKBOOK = /\.xls[xm]$/i;
const TEXT = /\.(csv|tsv|txt)$/i;
const GEOJSON = /\.(geo)?json$/i;
const OTHER_SPREADSHEET = /\.(xls|xlsb|f?ods|numbers)$/i;
/** These may well be something else than a part of the plan: a note, or the original of the CSV files. */
const MAY_BE_OTHER = /\.(txt|xls|xlsb|f?ods|numbers)$/i;

/** Whether a folder's file of this name is worth a look. */
export function mayHoldTables(name: string): boolean {
  return [WORKBOOK, TEXT, /\.geojson$/i, OTHER_SPREADSHEET].some((ending) => ending.test(name));
}

/** Excel's lock files ("~$Plan.xlsx"), macOS's shadow files ("._Typen.csv"), a README and an archive's folders. */
function isClutter({ name }: PlanFile): boolean {
  return /(^|[\\/])(~\$|\.)[^\\/]*$|[\\/]$|\.md$/.test(name);
}

export async function openFiles(given: PlanFile[]): Promise<Opened> {
  const files = unpackAll(given.filter((file) => !isClutter(file)));
  if (!Array.isArray(files)) return { tables: [], problems: [files], isHopeless: true };

  const opened: Opened = { tables: [], problems: [], isHopeless: false };
  for (const { name, bytes } of files) {
    if (files.length > 1 && /\.json$/i.test(name) && !isGeoJson(bytes)) continue;
    const result = await openFile(name, bytes);
    opened.tables.push(...result.filter((part) => "rows" in part));
    const problems = result.filter((part) => "cause" in part);
    const isAside = files.length > 1 && MAY_BE_OTHER.test(name) && keyByName(name) === undefined;
    opened.problems.push(...problems.map((problem) => (isAside ? asWarning(problem) : problem)));
    opened.isHopeless ||= WORKBOOK.test(name) && problems.length > 0;
    await pause();
  }
  return opened;
}

function asWarning(problem: PlanProblem): PlanProblem {
  return { ...problem, severity: "warning" };
}

function isGeoJson(bytes: Uint8Array): boolean {
  return /^\s*\{[\s\S]*"(Feature(Collection)?|features)"/.test(decodeText(bytes.subarray(0, 2 ** 16)));
}

async function openFile(name: string, bytes: Uint8Array): Promise<(Table | PlanProblem)[]> {
  const oversize = checkFileSize(name, bytes);
  if (oversize !== null) return [oversize];
  if (WORKBOOK.test(name)) return [await readWorkbook(name, bytes)].flat();
  if (TEXT.test(name)) return [readCsv(name, bytes)];
  if (GEOJSON.test(name)) return readGeoJson(name, bytes);
  if (OTHER_SPREADSHEET.test(name)) {
    return [
      errorIn(name, "Dieses Format wird nicht gelesen. Wählen Sie „Speichern unter“ und „Excel-Arbeitsmappe (.xlsx)“."),
    ];
  }
  return [asWarning(errorIn(name, "Die Datei wird nicht gelesen. Möglich sind .xlsx, .csv, .geojson und .zip."))];
}

function cellsAtMostIn(files: PlanFile[]): number {
  let cells = 0;
  for (const { bytes } of files) for (const byte of bytes) if (CELL_ENDS.has(byte)) cells++;
  return cells;
}

/** Archives give way to their files. One within another is not opened. */
function unpackAll(given: PlanFile[]): PlanFile[] | PlanProblem {
  const files: PlanFile[] = [];
  for (const file of given) {
    const parts = /\.zip$/i.test(file.name) ? unpackOne(file) : [file];
    if (!Array.isArray(parts)) return parts;
    files.push(...parts);
    if (
      files.length > MAX_FILES ||
      files.reduce((sum, { bytes }) => sum + bytes.length, 0) > MAX_TOTAL_MEGABYTES * 2 ** 20
    ) {
      return errorIn(
        "Plan",
        `Ein Plan darf höchstens ${MAX_FILES} Dateien mit zusammen ${MAX_TOTAL_MEGABYTES} MB haben.`,
      );
    }
  }
  if (files.length === 0) return errorIn("Plan", "Es gibt weder CSV-Dateien noch eine Arbeitsmappe (.xlsx).");
  if (cellsAtMostIn(files.filter(({ name }) => TEXT.test(name))) > MAX_TEXT_CELLS) {
    const limit = MAX_TEXT_CELLS.toLocaleString("de-DE");
    return errorIn("Plan", `Die CSV-Dateien haben zusammen mehr als ${limit} Zellen, leere mitgezählt.`);
  }
  const workbooks = files.filter(({ name }) => WORKBOOK.test(name)).map(({ name }) => name);
  return workbooks.length > 1 ? errorIn("Plan", `Es gibt mehr als eine Arbeitsmappe: ${workbooks.join(", ")}.`) : files;
}

function unpackOne({ name, bytes }: PlanFile): PlanFile[] | PlanProblem {
  const damaged = errorIn(name, "Das Archiv ist beschädigt, hat ein Kennwort oder ist kein ZIP-Archiv.");
  const refusal = checkFileSize(name, bytes) ?? (isArchive(bytes) ? null : damaged);
  if (refusal !== null) return refusal;
  try {
    const parts = unpack(bytes, (part) => mayHoldTables(part) || GEOJSON.test(part));
    if (parts === null) {
      return errorIn(name, `Das Archiv hat entpackt mehr als ${MAX_UNPACKED_MEGABYTES} MB oder ${MAX_PARTS} Dateien.`);
    }
    if (parts.some((part) => /\.zip$/i.test(part.name)))
      return errorIn(name, "Das Archiv enthält ein weiteres Archiv.");
    return parts.filter((part) => !isClutter(part)).map((part) => ({ ...part, name: withUmlauts(part.name) }));
  } catch {
    return damaged;
  }
}

/** Windows packs names in code page 850, whose umlauts come out as these control characters. */
const DOS_UMLAUTS: Record<string, string> = {
  "\x84": "ä",
  "\x94": "ö",
  "\x81": "ü",
  "\x8e": "Ä",
  "\x99": "Ö",
  "\x9a": "Ü",
};

/** macOS packs names in UTF-8 without saying so. */
function withUmlauts(name: string): string {
  if (!/^[\0-\xff]*$/.test(name)) return name;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(
      Uint8Array.from(name, (letter) => letter.charCodeAt(0)),
    );
  } catch {
    return name.replace(/[\x80-\x9f]/g, (letter) => DOS_UMLAUTS[letter] ?? letter).replaceAll("á", "ß");
  }
}
