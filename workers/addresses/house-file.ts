import Papa from "papaparse";
import type { PlanProblem } from "../../schema/book.ts";
import { nameKey } from "../../schema/names.ts";
import type { House, Street } from "../../schema/places.ts";
import { utm } from "../dispatch/places/projections.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { plainDigits } from "../plan/files/cell-text.ts";
import { pause } from "../plan/pause.ts";
import { errorIn, quoted } from "../plan/problem.ts";

const FILE = "Hauskoordinaten";
const REQUIRED = ["str", "hnr", "gmd", "ostwert", "nordwert"];
const HEADER_WITHIN_LINES = 10;
const MAX_ADDRESSES = 600_000;
const MAX_STREETS = 60_000;
const MAX_HOUSES_PER_STREET = 5000;
const MAX_NAME_LENGTH = 80;
const MAX_PROBLEMS = 50;
const LINES_BETWEEN_PAUSES = 200;

type Header = { delimiter: string; columns: Map<string, number> };

/** The houses are kept as text while the file is read, which takes a third of the memory. */
type Gathered = Omit<Street, "houses"> & { houses: string[] };

export type HouseFile = { streets: Gathered[]; addresses: number; problems: PlanProblem[] };

function cellsOf(line: string, delimiter: string): string[] {
  return line.includes('"') ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []) : line.split(delimiter);
}

function headerIn(line: string): Header | undefined {
  return [";", "\t", ","]
    .map((delimiter) => ({
      delimiter,
      columns: new Map(cellsOf(line, delimiter).map((name, at) => [nameKey(name), at])),
    }))
    .find(({ columns }) => REQUIRED.every((name) => columns.has(name)));
}

function refusePast(limit: number, count: number, what: string): void {
  if (count > limit) throw new Refusal("too-large", `Die Datei hat mehr als ${limit.toLocaleString("de-DE")} ${what}.`);
}

/** A spreadsheet may have grouped the digits: "5.459.076,41". No value is so small that one mark alone could group it. */
function metresOf(text: string): number {
  const marks = text.match(/[.,]/g) ?? [];
  const hasDecimals = marks.length === 1 || marks[0] !== marks.at(-1);
  return Number(text.replace(hasDecimals ? /[.,](?=.*[.,])| /g : /[., ]/g, "").replace(",", "."));
}

/** A spreadsheet drops the leading zero of "01067". */
function postcodeOf(text: string): string {
  return plainDigits(text).replace(/^\d{4}$/, "0$&");
}

/** The house, or the column that is wrong and why. */
function houseOf(cell: (column: string) => string): House | { column: string; cause: string } {
  if (["L", "A"].includes(cell("nba"))) {
    return { column: "nba", cause: "Das ist eine Änderungsdatei. Gelesen wird nur die vollständige Lieferung." };
  }
  const empty = ["str", "gmd"].find((column) => cell(column) === "");
  if (empty) return { column: empty, cause: "Die Angabe fehlt." };
  const long = ["str", "gmd", "ott", "postonm", "postplz", "adz"].find(
    (column) => cell(column).length > MAX_NAME_LENGTH,
  );
  if (long) return { column: long, cause: `Die Angabe ist länger als ${MAX_NAME_LENGTH} Zeichen.` };
  const [, digits, letter] = /^(\d{0,5})(?:[.,]00?)? ?([a-z]?)$/i.exec(cell("hnr")) ?? [];
  if (digits === undefined) return { column: "hnr", cause: `${quoted(cell("hnr"))} ist keine Hausnummer.` };
  const [east = 0, north = 0] = ["ostwert", "nordwert"].map((column) => metresOf(cell(column)));
  const zone = east > 1_000_000 ? Math.floor(east / 1_000_000) : Number(plainDigits(cell("zone")) || 32);
  const stray = !(north > 5_200_000 && north < 6_200_000)
    ? "nordwert"
    : !(east > 100_000 && [32, 33].includes(zone)) && "ostwert";
  if (stray) return { column: stray, cause: `${quoted(cell(stray))} ist kein Wert in UTM-Zone 32 oder 33.` };
  const { lat, lon } = utm(zone)(east % 1_000_000, north);
  const suffix = cell("adz").replace(/^(?=\d)/, " ");
  return [`${Number(digits) || ""}${letter}${suffix}`.toLowerCase(), lat, lon];
}

/** Reads the Hauskoordinaten Deutschland (HK-DE) by the names in their header. */
export async function readHouseFile(blocks: AsyncIterable<string[]>): Promise<HouseFile> {
  const streets = new Map<string, Gathered>();
  const problems: PlanProblem[] = [];
  let header: Header | undefined;
  let [row, addresses] = [0, 0];

  function take({ delimiter, columns }: Header, line: string): void {
    const cells = cellsOf(line, delimiter);
    if (cells.every((text) => text.trim() === "")) return;
    const cell = (column: string): string =>
      cells[columns.get(column) ?? -1]?.replace(/[\s\p{Cc}]+/gu, " ").trim() ?? "";
    const house = houseOf(cell);
    if ("cause" in house) return void problems.push({ ...errorIn(FILE, house.cause, row), column: house.column });
    const names = [cell("str"), cell("ott"), cell("gmd"), cell("postonm"), postcodeOf(cell("postplz"))];
    const key = names.join("\n");
    let street = streets.get(key);
    if (!street) {
      // Cut from the key, since a piece of the line would keep its whole block in memory.
      const [name = "", locality = "", municipality = "", town = "", postcode = ""] = key.normalize("NFC").split("\n");
      street = { name, locality, municipality, town, postcode, houses: [] };
      refusePast(MAX_STREETS, streets.set(key, street).size, "Straßen");
    }
    refusePast(MAX_HOUSES_PER_STREET, street.houses.push(JSON.stringify(house)), "Häuser in einer Straße");
    refusePast(MAX_ADDRESSES, ++addresses, "Adressen");
  }

  for await (const lines of blocks) {
    for (const line of lines) {
      row += 1;
      if (header) take(header, line);
      else if (row <= HEADER_WITHIN_LINES) header = headerIn(line);
      if (row % LINES_BETWEEN_PAUSES === 0) await pause();
    }
    if (problems.length >= MAX_PROBLEMS || (!header && row > HEADER_WITHIN_LINES)) break;
  }
  if (!header) problems.push(errorIn(FILE, `Es fehlt eine Kopfzeile mit den Spalten ${REQUIRED.join(", ")}.`));
  else if (addresses + problems.length === 0) problems.push(errorIn(FILE, "Unter der Kopfzeile steht nichts."));
  return { streets: [...streets.values()], addresses, problems: problems.slice(0, MAX_PROBLEMS) };
}

/** With its houses in the order of their numbers. */
export function streetOf({ houses, ...street }: Gathered): Street {
  const numberOf = ([number]: House): number => Number.parseInt(number, 10) || 0;
  return { ...street, houses: houses.map((text): House => JSON.parse(text)).sort((a, b) => numberOf(a) - numberOf(b)) };
}
