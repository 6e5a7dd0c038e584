import type { Cells } from "../../schema/book.ts";
import { splitTexts } from "../../schema/plan-lists.ts";
import { columnsOf, FIRST_NAME_COLUMN, LAYOUTS, type TableKey } from "../../schema/plan-tables.ts";
import { counted, joined } from "../components/wording.ts";

export function vehicleName(cells: Cells): string {
  return cells.Name ?? `${cells.Feuerwehr ?? ""} ${cells.Kennzahl ?? cells.Typ ?? ""}`.trim();
}

/** For the tables whose first column does not tell their rows apart. */
const TITLES: Partial<Record<TableKey, (cells: Cells) => string>> = {
  statuses: (cells) => joined(cells.Status, cells.Text),
  letters: (cells) => joined(cells.Buchstabe, cells.Text),
  travelTimes: (cells) => `${cells.Feuerwehr ?? "…"} nach ${cells.Schutzbereich ?? "…"}`,
  vehicles: vehicleName,
  loops: (cells) => joined(cells.Schleife, cells.Feuerwehr),
  catalogue: (cells) => joined(cells.Code, cells.Schlagwort),
  rules: (cells) =>
    joined(cells.Stichwörter ?? "Alle Stichwörter", cells.Objekte, cells.Schutzbereiche, cells.Bereiche),
  roads: (cells) => joined(cells.Straße, `km ${cells["Von km"] ?? "…"} bis ${cells["Bis km"] ?? "…"}`, cells.Richtung),
};

/** What a planner calls the row. */
export function rowTitle(table: TableKey, cells: Cells): string {
  return (TITLES[table]?.(cells) ?? cells[LAYOUTS[table].columns[0]?.name ?? ""]) || "Ohne Namen";
}

/** What a row holds besides its title. A bare number says nothing without its column. */
export function rowSummary(table: TableKey, cells: Cells): string {
  const title = rowTitle(table, cells).split(/ · | nach /);
  const texts = columnsOf(LAYOUTS[table]).map((name) => {
    const text = cells[name];
    if (!text || name === FIRST_NAME_COLUMN || title.includes(text)) return undefined;
    if (name === "Punkte") return counted(splitTexts(text).length, "Punkt", "Punkte");
    return /^[\d.,]+$/.test(text) && name !== "Wert" ? `${name} ${text}` : text;
  });
  return joined(...texts);
}
