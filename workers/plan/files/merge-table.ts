import type { BookRow, Cells, PlanProblem } from "../../../schema/book.ts";
import { columnsOf, FIRST_NAME_COLUMN, LAYOUTS, type TableKey } from "../../../schema/plan-tables.ts";
import { errorIn } from "../problem.ts";
import { entriesOf } from "../reading/book.ts";
import { cleaned } from "./cell-text.ts";
import type { Entry, FiledTable } from "./filed-table.ts";
import { zoneKeyOf } from "./find-tables.ts";
import { idMaker, matchRows } from "./row-identity.ts";

export type ImportOptions = {
  /** Also empties the tables that the files do not hold. */
  whole: boolean;
  /** Whether the row is another district's, which an import leaves alone. */
  isForeign?: (table: TableKey, cells: Cells) => boolean;
};

export type BookEntry = Entry & BookRow;

/** Spreadsheets drop leading zeros, and these have a fixed length. */
const PADDED_COLUMNS = ["Schleife", "RIC"];

const FOREIGN = "Die Zeile gehört nicht zu Ihrem Bereich";

/** The table's rows after the import. Those that the file does not hold, and that stay, are placed as in a book. */
export function mergeTable(
  table: TableKey,
  filed: FiledTable,
  before: BookRow[],
  { whole, isForeign = (): boolean => false }: ImportOptions,
  problems: PlanProblem[],
): BookEntry[] {
  const drawnZones = filed.isPartial && !whole ? new Set(filed.entries.map(zoneKeyOf)) : null;
  const foreign = new Set(before.filter(({ cells }) => isForeign(table, cells)));
  const staying = new Set(
    before.filter(
      (row) => foreign.has(row) || drawnZones?.has(zoneKeyOf(row)) === false || (filed.isRead && isBlank(row)),
    ),
  );
  const matches = matchRows(
    table,
    filed.entries.map(({ cells }) => cells),
    before,
  );
  const newId = idMaker(table, before);
  const taken = filed.entries.flatMap((entry, at): BookEntry[] => {
    const match = matches[at];
    const cells = match ? cellsOver(table, match.cells, entry.cells, filed.columns) : entry.cells;
    if (match && foreign.has(match)) {
      const column = filed.columns.find((name) => cells[name] !== match.cells[name]);
      const problem = errorIn(entry.file, `${FOREIGN}; sie bleibt, wie sie war.`, entry.number);
      if (column !== undefined) problems.push({ ...problem, column, severity: "warning" });
      return [{ ...entry, ...match }];
    }
    if (!isForeign(table, cells)) return [{ ...entry, cells, id: match?.id ?? newId(cells) }];
    problems.push(errorIn(entry.file, `${FOREIGN} und wird nicht übernommen.`, entry.number));
    return match ? [{ ...entry, ...match }] : [];
  });
  warnOfEmptiedColumns(table, filed, matches, foreign, problems);
  const merged = interleave(taken, before, staying);
  return entriesOf(table, merged).map((entry, at) => ({ ...entry, ...merged[at] }));
}

/** No file can hold such a row, so none can ask for its removal. */
function isBlank({ cells }: BookRow): boolean {
  return Object.values(cells).every((text) => cleaned(text) === "");
}

/** The file's cells, in the book's spelling wherever they differ only by what saving a file does to them. */
function cellsOver(table: TableKey, old: Cells, filed: Cells, columns: string[]): Cells {
  const cells = { ...filed };
  for (const [column, text] of Object.entries(old)) {
    const isUnasked = column === FIRST_NAME_COLUMN && !columns.includes(column);
    if (isUnasked || isSameValue(table, column, text, filed[column] ?? "")) cells[column] = text;
  }
  return cells;
}

function isSameValue(table: TableKey, column: string, old: string, filed: string): boolean {
  if (old === filed || cleaned(old) === filed) return true;
  if (filed === "") return false;
  if (PADDED_COLUMNS.includes(column)) return /^0+$/.test(old.slice(0, -filed.length)) && old.endsWith(filed);
  const isNumber = LAYOUTS[table].columns.some(({ name, kind }) => name === column && kind === "number");
  return isNumber && decimalOf(old) === decimalOf(filed);
}

function decimalOf(text: string): number {
  return /^-?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}

function warnOfEmptiedColumns(
  table: TableKey,
  { file, columns, missing }: FiledTable,
  matches: (BookRow | undefined)[],
  foreign: Set<BookRow>,
  problems: PlanProblem[],
): void {
  for (const column of columnsOf(LAYOUTS[table])) {
    if (column === FIRST_NAME_COLUMN || columns.includes(column) || missing.includes(column)) continue;
    const count = matches.filter((row) => row?.cells[column] && !foreign.has(row)).length;
    const cause = `Die Spalte fehlt. Ihr bisheriger Inhalt entfällt in ${count} ${count === 1 ? "Zeile" : "Zeilen"}.`;
    if (count > 0) problems.push({ severity: "warning", file, row: null, column, cause });
  }
}

/**
 * The file's order, if it has all staying rows as they stood. Otherwise these keep their places, and the file's rows
 * fill the places of the others. Order matters, as rules apply from top to bottom.
 */
function interleave(taken: BookEntry[], before: BookRow[], staying: Set<BookRow>): BookRow[] {
  const stayingIds = new Set([...staying].map(({ id }) => id));
  const held = taken.filter(({ id }) => stayingIds.has(id));
  if ([...stayingIds].every((id, at) => held[at]?.id === id)) return taken;

  const oldIds = new Set(before.map(({ id }) => id));
  const takenById = new Map(taken.map((entry) => [entry.id, entry]));
  // Each run is a known row with the new rows that follow it; the first also has those before it.
  const runs: BookRow[][] = [[]];
  let hasKnownRow = false;
  for (const entry of taken.filter(({ id }) => !stayingIds.has(id))) {
    if (oldIds.has(entry.id) && hasKnownRow) runs.push([]);
    hasKnownRow ||= oldIds.has(entry.id);
    runs.at(-1)?.push(entry);
  }
  runs.reverse();
  const placed = before.flatMap((row) => {
    if (staying.has(row)) return [takenById.get(row.id) ?? row];
    return takenById.has(row.id) ? (runs.pop() ?? []) : [];
  });
  return [...placed, ...runs.flat()];
}
