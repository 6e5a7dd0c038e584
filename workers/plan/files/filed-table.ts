import { type Cells, MAX_CELL_LENGTH, type PlanProblem } from "../../../schema/book.ts";
import { columnsOf, type Layout, NOTES_COLUMN } from "../../../schema/plan-tables.ts";
import { errorIn, quoted } from "../problem.ts";
import { nearestNames, suggestion } from "../reading/register.ts";
import { isTooLarge, type Table, tableTooLarge } from "../table.ts";
import { cleaned, unguarded } from "./cell-text.ts";
import { columnNamed, findHeader, headerCandidates } from "./header.ts";

/** A row, and where its planner finds it. It has an `id` once it is part of a book. */
export type Entry = { file: string; number: number; cells: Cells; id?: string; refused?: string[] };

/** What a file holds of one of the plan's tables. */
export type FiledTable = {
  file: string;
  /** The known columns of its header. */
  columns: string[];
  /** Columns that have been reported as absent or mistyped. */
  missing: string[];
  entries: Entry[];
  /** False if its rows could not be made out, which has then been reported. */
  isRead: boolean;
  /** Outlines from GeoJSON stand only for the zones that they name. */
  isPartial?: true;
};

/** `columns` has a known column's name, null for an unknown one, and "" where the header is empty. */
type Header = { titles: string[]; columns: (string | null)[]; missing: string[] };

export function requiredOf({ columns }: Layout): string[] {
  return columns.filter(({ isRequired }) => isRequired).map(({ name }) => name);
}

export function unreadTable(file: string): FiledTable {
  return { file, columns: [], missing: [], entries: [], isRead: false };
}

export function readTable(table: Table, layout: Layout, problems: PlanProblem[]): FiledTable {
  const file = table.name;
  if (isTooLarge(table)) {
    problems.push(tableTooLarge(file));
    return unreadTable(file);
  }
  const { index, matches } = findHeader(headerCandidates(table.rows), columnsOf(layout));
  if (matches === 0) {
    problems.push(errorIn(file, `Die Kopfzeile fehlt. Sie nennt die Spalten ${requiredOf(layout).join(", ")}.`));
    return unreadTable(file);
  }
  const header = readHeader(table, index, layout, problems);
  if (header.missing.includes(requiredOf(layout)[0] ?? "")) return unreadTable(file);
  const entries = table.rows.flatMap((cells, at) =>
    at > index ? readEntry(header, cells, { file, number: table.features?.[at] ?? at + 1 }, problems) : [],
  );
  const columns = header.columns.flatMap((column) => column || []);
  return { file, columns, missing: header.missing, entries, isRead: true };
}

function readHeader(table: Table, index: number, layout: Layout, problems: PlanProblem[]): Header {
  const report = (severity: PlanProblem["severity"], column: string, cause: string): void => {
    problems.push({ severity, file: table.name, row: index + 1, column, cause });
  };
  const known = columnsOf(layout);
  const titles = (table.rows[index] ?? []).map(cleaned);
  const columns = titles.map((title) => {
    const column = columnNamed(title);
    return known.find((name) => name === column) ?? (title ? null : "");
  });
  const absent = known.filter((name) => name !== NOTES_COLUMN && !columns.includes(name));
  const mistyped = titles.flatMap((title, at) => {
    const column = columns[at];
    if (column && column !== NOTES_COLUMN && columns.indexOf(column) < at) {
      report("error", title, "Die Spalte gibt es zweimal.");
    }
    if (column !== null) return [];
    const meant = nearestNames(title, absent);
    const hint = meant.length > 0 || columns.includes(NOTES_COLUMN) ? meant : nearestNames(title, [NOTES_COLUMN]);
    const cause = `Die Spalte ist unbekannt und wird nicht gelesen${suggestion(hint)}`;
    report(meant.length > 0 || layout.isStrict ? "error" : "warning", title, cause);
    return meant;
  });
  const missing = requiredOf(layout).filter((name) => absent.includes(name) && !mistyped.includes(name));
  for (const name of missing) report("error", name, "Die Spalte fehlt.");
  return { titles, columns, missing: [...missing, ...mistyped] };
}

/** Nothing for an empty row, and for a header that is repeated for printing or merged over two rows. */
function readEntry(
  { titles, columns }: Header,
  raw: string[],
  place: Pick<Entry, "file" | "number">,
  problems: PlanProblem[],
): Entry[] {
  const texts = raw.map((cell) => unguarded(cleaned(cell)));
  if (titles.length > 1 && titles.every((title, at) => title === (texts[at] ?? ""))) return [];
  const stray = texts.find((text, at) => text !== "" && (columns[at] === "" || at >= columns.length));
  if (stray !== undefined) {
    const cause = `${quoted(stray)} steht in einer Spalte ohne Überschrift. Ist ein Trennzeichen zu viel?`;
    problems.push(errorIn(place.file, cause, place.number));
  }
  const entry: Entry = { ...place, cells: {} };
  for (const [at, text] of texts.entries()) {
    const column = columns[at];
    if (!column || text === "") continue;
    const joined = column === NOTES_COLUMN && column in entry.cells ? `${entry.cells[column]}\n${text}` : text;
    if (joined.length <= MAX_CELL_LENGTH) entry.cells[column] = joined;
    else {
      problems.push({
        ...errorIn(place.file, `Die Zelle hat mehr als ${MAX_CELL_LENGTH} Zeichen.`, place.number),
        column,
      });
      entry.refused = [...(entry.refused ?? []), column];
    }
  }
  return Object.keys(entry.cells).length > 0 ? [entry] : [];
}
