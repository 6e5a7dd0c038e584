import type { BookRow, Cells } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { FIRST_NAME_COLUMN, LAYOUTS, type TableKey } from "../../../schema/plan-tables.ts";
import { cleaned } from "./cell-text.ts";

/** Where the first column alone does not tell the rows apart. */
const KEY_COLUMNS: Partial<Record<TableKey, string[]>> = {
  outlines: ["Schutzbereich", "Ring"],
  travelTimes: ["Schutzbereich", "Feuerwehr"],
  roads: ["Straße", "Richtung", "Von km"],
  rules: [
    ...["Stichwörter", "Schlagwörter", "Bereiche", "Schutzbereiche", "Objekte"],
    ...["Wochentage", "Uhrzeit", "Dienste", "Ausnahmezustand"],
  ],
};

/** What a planner would call the row. Rows that share it are told apart by their order. */
function naturalKey(table: TableKey, cells: Cells): string {
  if (table === "vehicles") return nameKey(cells.Name ?? `${cells.Feuerwehr} ${cells.Kennzahl ?? cells.Typ}`);
  if (table === "loops") return nameKey(cells.Schleife ?? "").replace(/^0+/, "");
  const columns = KEY_COLUMNS[table] ?? [LAYOUTS[table].columns[0]?.name ?? ""];
  return columns.map((column) => nameKey(cells[column] ?? "")).join("|");
}

function contentKey(_: TableKey, cells: Cells): string {
  const filled = Object.entries(cells).map(([column, text]) => [column, cleaned(text)]);
  return JSON.stringify(filled.filter(([, text]) => text !== "").sort());
}

function keyBeforeRenaming(table: TableKey, cells: Cells): string {
  const firstName = cells[FIRST_NAME_COLUMN];
  return firstName === undefined ? naturalKey(table, cells) : nameKey(firstName);
}

/** For each row of a file the row of the book that it stands for, if any. The surest likeness goes first. */
export function matchRows(table: TableKey, filed: Cells[], rows: BookRow[]): (BookRow | undefined)[] {
  const matches = new Array<BookRow | undefined>(filed.length).fill(undefined);
  const free = new Set(rows.toReversed());
  for (const keyOf of [contentKey, naturalKey, keyBeforeRenaming]) {
    if (free.size === 0) break;
    const candidates = Map.groupBy(free, ({ cells }) => keyOf(table, cells));
    for (const [at, cells] of filed.entries()) {
      const match = matches[at] ?? candidates.get(keyOf(table, cells))?.pop();
      if (match !== undefined) free.delete(match);
      matches[at] = match;
    }
  }
  return matches;
}

/** Ids for new rows. They derive from the natural key, so that the same file gives the same book in any draft. */
export function idMaker(table: TableKey, rows: BookRow[]): (cells: Cells) => string {
  const taken = new Set(rows.map(({ id }) => id));
  const counts = new Map<string, number>();
  return (cells) => {
    const key = naturalKey(table, cells);
    const stem = `${fnv1a(key)}${fnv1a(`${table} ${key}`)}`;
    let count = counts.get(stem) ?? 0;
    while (taken.has(`${stem}-${count}`)) count += 1;
    counts.set(stem, count + 1);
    return `${stem}-${count}`;
  };
}

function fnv1a(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at += 1) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}
