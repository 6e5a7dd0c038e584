import type { PlanProblem } from "../../../schema/book.ts";
import { nameKey, wordsOf } from "../../../schema/names.ts";
import { columnsOf, LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import { errorIn, quoted } from "../problem.ts";
import { nearestNames, suggestion } from "../reading/register.ts";
import type { Table } from "../table.ts";
import { type Entry, type FiledTable, readTable, requiredOf, unreadTable } from "./filed-table.ts";
import { findHeader, headerCandidates } from "./header.ts";

export type FiledTables = Partial<Record<TableKey, FiledTable>>;

/** The sheet of an exported workbook that explains the others. */
export const GUIDE_TITLE = "Anleitung";

const KEY_BY_TITLE = new Map(TABLE_KEYS.map((key) => [nameKey(LAYOUTS[key].title), key]));

/**
 * Tells which of the plan's tables each file or sheet is. `unreadable` names files that have been refused already, and
 * whose tables are therefore not missing. An error reported here means that something would be lost.
 */
export function findTables(tables: Table[], unreadable: string[], problems: PlanProblem[]): FiledTables {
  const found: FiledTables = {};
  const strays: Table[] = [];
  for (const table of tables.filter(({ features }) => features === undefined)) {
    // The published catalogues of keywords go by many names, "Stichwörter" among them.
    const key = keyByHeader(table) === "catalogue" ? "catalogue" : keyByName(table.name);
    const holder = key && found[key];
    if (key === undefined) strays.push(table);
    else if (holder === undefined) found[key] = readTable(table, LAYOUTS[key], problems);
    else {
      const cause = `Die Tabelle ${quoted(LAYOUTS[key].title)} gibt es schon als ${quoted(holder.file)}.`;
      problems.push(errorIn(table.name, cause));
    }
  }
  for (const name of unreadable) {
    const key = keyByName(name);
    if (key !== undefined) found[key] ??= unreadTable(name);
  }
  for (const table of strays) placeStray(table, found, problems);
  const drawn = tables.filter(({ features }) => features !== undefined);
  if (drawn.length > 0) found.outlines = withDrawnOutlines(found.outlines, drawn, problems);
  return found;
}

function stemOf(name: string): string {
  return name.replace(/^.*[\\/]/, "").replace(/( ?\(\d+\))?\.[a-z]{3,4}$/i, "");
}

/** Spreadsheets export a sheet as "Plan - Fahrzeuge.csv", and planners number theirs: "6 Fahrzeuge". */
function lastWordOf(name: string): string {
  return wordsOf(stemOf(name)).at(-1) ?? "";
}

export function keyByName(name: string): TableKey | undefined {
  return KEY_BY_TITLE.get(lastWordOf(name));
}

/** The table whose required columns are all there, and of whose columns the most are. */
function keyByHeader({ rows }: Table): TableKey | undefined {
  const candidates = headerCandidates(rows);
  const fitting = TABLE_KEYS.flatMap((key) => {
    const required = requiredOf(LAYOUTS[key]);
    if (findHeader(candidates, required).matches < required.length) return [];
    const { matches } = findHeader(candidates, columnsOf(LAYOUTS[key]));
    return matches > 1 ? [{ key, matches }] : [];
  });
  return fitting.sort((a, b) => b.matches - a.matches)[0]?.key;
}

function placeStray(table: Table, found: FiledTables, problems: PlanProblem[]): void {
  const { name, rows } = table;
  if (lastWordOf(name) === nameKey(GUIDE_TITLE) || rows.every((cells) => cells.every((cell) => cell.trim() === "")))
    return;
  const absent = TABLE_KEYS.filter((key) => found[key] === undefined);
  const meant = nearestNames(
    stemOf(name),
    absent.map((key) => LAYOUTS[key].title),
  );
  const key = meant.length === 0 ? keyByHeader(table) : undefined;
  if (key !== undefined && absent.includes(key)) {
    const cause = `Die Tabelle wird nach ihrer Kopfzeile als ${quoted(LAYOUTS[key].title)} gelesen.`;
    problems.push({ ...errorIn(name, cause), severity: "warning" });
    found[key] = readTable(table, LAYOUTS[key], problems);
    return;
  }
  const problem = errorIn(name, `Die Tabelle ist unbekannt und wird nicht gelesen${suggestion(meant)}`);
  problems.push({ ...problem, severity: meant.length > 0 ? "error" : "warning" });
  for (const each of absent) if (meant.includes(LAYOUTS[each].title)) found[each] = unreadTable(name);
}

export function zoneKeyOf({ cells }: Pick<Entry, "cells">): string {
  return nameKey(cells.Schutzbereich ?? "");
}

/** GeoJSON goes before the table Umrisse, for the zones that it names. */
function withDrawnOutlines(listed: FiledTable | undefined, drawn: Table[], problems: PlanProblem[]): FiledTable {
  const fileOfZone = new Map<string, string>();
  const entries = drawn.flatMap((table) => readTable(table, LAYOUTS.outlines, problems).entries);
  for (const entry of entries) {
    const other = fileOfZone.get(zoneKeyOf(entry)) ?? entry.file;
    fileOfZone.set(zoneKeyOf(entry), entry.file);
    if (other === entry.file) continue;
    const cause = `Den Umriss von ${quoted(entry.cells.Schutzbereich ?? "")} gibt es schon in ${quoted(other)}.`;
    problems.push(errorIn(entry.file, cause, entry.number));
  }
  if (listed !== undefined) {
    return { ...listed, entries: [...listed.entries.filter((entry) => !fileOfZone.has(zoneKeyOf(entry))), ...entries] };
  }
  const file = drawn.map(({ name }) => name).join(", ");
  return { file, columns: requiredOf(LAYOUTS.outlines), missing: [], entries, isRead: true, isPartial: true };
}
