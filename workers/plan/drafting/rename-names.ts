import type { Book, BookRow, Cells } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { LAYOUTS, SUBJECT_TABLES, type Subject, type TableKey } from "../../../schema/plan-tables.ts";

/** What a name can stand for: in a column, or in a chain. */
export type Nameable = Subject | "equipment" | "group" | "neighbour";

export type NamedRow = { table: TableKey; row: BookRow; name: string };

export const DEFINING_TABLES: Record<Nameable, readonly TableKey[]> = {
  ...SUBJECT_TABLES,
  equipment: ["equipment"],
  group: ["groups"],
  neighbour: ["neighbours"],
};

const NO = ["nein", "falsch"];

const MAX_KNOWN_CHARACTERS = 300_000;
const knownKeys = new Map<string, string>();
let knownCharacters = 0;

/** `nameKey`, remembered: one edit goes over the same names several times, and a request may hold 500 edits. */
export function keyOf(name: string): string {
  const known = knownKeys.get(name);
  if (known !== undefined) return known;
  if (knownCharacters > MAX_KNOWN_CHARACTERS) {
    knownKeys.clear();
    knownCharacters = 0;
  }
  const key = nameKey(name);
  knownKeys.set(name, key);
  knownCharacters += name.length;
  return key;
}

/** The rows that define things of one kind, with the names that the reader gives them. The book may have errors. */
export function namedRows(book: Book, kind: Nameable): NamedRow[] {
  return DEFINING_TABLES[kind].flatMap((table) => {
    const namesOf = namerOf(book, kind, table);
    return book[table].flatMap((row) =>
      namesOf(row.cells)
        .map((name) => ({ table, row, name: name.replace(/\s+/g, " ").trim() }))
        .filter(({ name }) => keyOf(name) !== ""),
    );
  });
}

export function synonymsOf({ cells }: BookRow): string[] {
  return splitNames(cells.Synonyme ?? "");
}

function namerOf(book: Book, kind: Nameable, table: TableKey): (cells: Cells) => string[] {
  if (table === "vehicles") return vehicleNamer(book);
  if (kind === "loop" && table === "offices") return (cells) => [cells.Schleife ?? "", cells.RIC ?? ""];
  const column = LAYOUTS[table].columns[0]?.name ?? "";
  return (cells) => {
    const isZoneless = kind === "zone" && NO.includes(keyOf(cells["Eigener Schutzbereich"] ?? ""));
    return isZoneless ? [] : [cells[column] ?? ""];
  };
}

function vehicleNamer(book: Book): (cells: Cells) => string[] {
  const speller = (kind: Nameable): ((written?: string) => string) => {
    const names = namedRows(book, kind).flatMap(({ row, name }) =>
      [name, ...synonymsOf(row)].map((each): [string, string] => [keyOf(each), name]),
    );
    const byKey = new Map(names.reverse());
    return (written = "") => byKey.get(keyOf(written)) ?? written;
  };
  const [brigade, type] = [speller("brigade"), speller("type")];
  return (cells) => [cells.Name || `${brigade(cells.Feuerwehr)} ${cells.Kennzahl || type(cells.Typ)}`];
}
