import type { Book, Cells } from "../../../schema/book.ts";
import { idFromName } from "../../../schema/names.ts";
import { FIRST_NAME_COLUMN, type TableKey } from "../../../schema/plan-tables.ts";
import { DEFINING_TABLES, keyOf, type Nameable, type NamedRow, namedRows, synonymsOf } from "./rename-names.ts";
import { carryRenames, type Renames } from "./rename-references.ts";

const KINDS = Object.keys(DEFINING_TABLES) as Nameable[];

/** Loops and duties have no state, and several rows may share their name. */
const SHARED: readonly Nameable[] = ["loop", "duty"];

/**
 * Gives a row new cells, and keeps the book whole around it: rows that referred to its old name get the new one, and
 * whatever is thereby renamed keeps the id that it has in `inForce`. This also settles the id of a row just added.
 */
export function changeRow(book: Book, table: TableKey, rowId: string, cells: Cells, inForce: Book = book): Book {
  let changed = withCells(book, table, rowId, cells);
  const own = KINDS.filter((kind) => DEFINING_TABLES[kind].includes(table));
  // A vehicle is named after its brigade, and perhaps its type, so it comes after them.
  const kinds = table === "brigades" || table === "unitTypes" ? [...own, "unit" as const] : own;
  for (const kind of kinds) {
    const before = namedRows(book, kind);
    const renames = renamesBetween(before, namedRows(changed, kind), SHARED.includes(kind));
    if (renames.size > 0) changed = carryRenames(changed, kind, renames);
    if (SHARED.includes(kind)) continue;
    // A rename that went by way of another row's name could not be carried at the time.
    changed = followRenames(changed, inForce, [kind]);
    const isMeant = (named: NamedRow): boolean => named.table === table && named.row.id === rowId;
    changed = keepIds(changed, kind, { before, inForce: namedRows(inForce, kind), isMeant });
  }
  return changed;
}

/** Whatever still goes by a name that it had in `earlier` gets the one that it has now. */
export function followRenames(book: Book, earlier: Book, kinds = KINDS): Book {
  return kinds.reduce((followed, kind) => {
    const renames = renamesBetween(namedRows(earlier, kind), namedRows(followed, kind), SHARED.includes(kind));
    return renames.size > 0 ? carryRenames(followed, kind, renames) : followed;
  }, book);
}

function withCells(book: Book, table: TableKey, rowId: string, cells: Cells): Book {
  return { ...book, [table]: book[table].map((row) => (row.id === rowId ? { ...row, cells } : row)) };
}

function placeOf({ table, row }: NamedRow): string {
  return `${table} ${row.id}`;
}

/** By the key of each name and synonym, the rows that answer to it. */
function holdersOf(rows: NamedRow[]): Map<string, { named: NamedRow }[]> {
  const names = rows.flatMap((named) => [named.name, ...synonymsOf(named.row)].map((name) => ({ name, named })));
  return Map.groupBy(names, ({ name }) => keyOf(name));
}

/** A name that something still answers to stays. Nor is one carried that another row has: that could not be undone. */
function renamesBetween(before: NamedRow[], after: NamedRow[], isShared: boolean): Renames {
  const holders = holdersOf(after);
  const [was, is] = [Map.groupBy(before, placeOf), Map.groupBy(after, placeOf)];
  const renames: Renames = new Map();
  for (const [place, olds] of was) {
    const news = is.get(place) ?? [];
    for (const [at, old] of olds.entries()) {
      const name = news.length === olds.length ? news[at]?.name : undefined;
      if (name === undefined || holders.has(keyOf(old.name))) continue;
      const isTaken = holders.get(keyOf(name))?.some(({ named }) => placeOf(named) !== place);
      if (isShared || !isTaken) renames.set(keyOf(old.name), name);
    }
  }
  return renames;
}

function firstNameOf({ row, name }: NamedRow): string {
  return row.cells[FIRST_NAME_COLUMN] || name;
}

type History = { before: NamedRow[]; inForce: NamedRow[]; isMeant: (named: NamedRow) => boolean };

function keepIds(book: Book, kind: Nameable, { before, inForce, isMeant }: History): Book {
  const byPlace = (rows: NamedRow[]): Map<string, NamedRow> => new Map(rows.map((named) => [placeOf(named), named]));
  const [earlier, published, after] = [byPlace(before), byPlace(inForce), namedRows(book, kind)];
  let kept = book;
  for (const named of after) {
    const old = earlier.get(placeOf(named));
    if (!isMeant(named) && old?.name === named.name) continue;
    const { [FIRST_NAME_COLUMN]: written, ...rest } = named.row.cells;
    const isPlannersWord = old !== undefined && written !== old.row.cells[FIRST_NAME_COLUMN];
    if (isPlannersWord) continue;
    const origin = published.get(placeOf(named));
    const wanted = written || (origin && old?.name !== named.name ? firstNameOf(origin) : named.name);
    const firstName = origin ? wanted : unusedName(wanted, named, after);
    const cells = idFromName(firstName) === idFromName(named.name) ? rest : { ...rest, [FIRST_NAME_COLUMN]: firstName };
    if (cells[FIRST_NAME_COLUMN] !== written) kept = withCells(kept, named.table, named.row.id, cells);
  }
  return kept;
}

/** A new vehicle often takes the name of the old one, which keeps its id under its new name. */
function unusedName(wanted: string, own: NamedRow, all: NamedRow[]): string {
  const others = all.filter((other) => other !== own && keyOf(other.name) !== keyOf(own.name));
  const taken = new Set(others.map((other) => idFromName(firstNameOf(other))));
  const isFree = (name: string): boolean => !taken.has(idFromName(name));
  if (isFree(wanted)) return wanted;
  if (isFree(own.name)) return own.name;
  let count = 2;
  while (!isFree(`${own.name} (${count}.)`)) count += 1;
  return `${own.name} (${count}.)`;
}
