import type { Book, BookRow, Cells } from "../../schema/book.ts";
import { idFromName, nameKey } from "../../schema/names.ts";
import type { SettingName } from "../../schema/plan-settings.ts";
import {
  columnsOf,
  FIRST_NAME_COLUMN,
  LAYOUTS,
  SUBJECT_TABLES,
  type Subject,
  type TableKey,
} from "../../schema/plan-tables.ts";
import { GERMAN_TIME } from "../account/wording.ts";
import { rowTitle, vehicleName } from "./row-title.ts";

/** The names by which a cell may refer to such things, sorted. */
export function namesOf(book: Book, subjects: readonly Subject[]): string[] {
  const names = subjects.flatMap((subject) =>
    SUBJECT_TABLES[subject].flatMap((table) =>
      book[table].flatMap(({ cells }) => {
        if (subject === "loop") return [cells.Schleife, cells.RIC].filter((loop) => loop !== undefined);
        return subject === "zone" && cells["Eigener Schutzbereich"] === "nein" ? [] : rowTitle(table, cells);
      }),
    ),
  );
  return [...new Set(names)].sort(new Intl.Collator("de", { numeric: true }).compare);
}

export function vehicleId(cells: Cells): string {
  return idFromName(cells[FIRST_NAME_COLUMN] ?? vehicleName(cells));
}

/** The columns that hold something in at least one row. */
export function filledColumns(table: TableKey, rows: BookRow[]): string[] {
  return columnsOf(LAYOUTS[table]).filter(
    (name) => name !== FIRST_NAME_COLUMN && rows.some(({ cells }) => cells[name]),
  );
}

export function settingRow(book: Book, name: SettingName): BookRow | undefined {
  return book.settings.find(({ cells }) => nameKey(cells.Einstellung ?? "") === nameKey(name));
}

/** A draft may name a time zone that does not exist. */
export function timeZoneOf(book: Book): string {
  const timeZone = settingRow(book, "Zeitzone")?.cells.Wert ?? "";
  return Intl.supportedValuesOf("timeZone").includes(timeZone) ? timeZone : GERMAN_TIME;
}

export function newRowId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("-");
}
