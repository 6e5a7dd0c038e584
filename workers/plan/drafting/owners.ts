import type { Book, BookRow, Cells } from "../../../schema/book.ts";
import { idFromName, nameKey } from "../../../schema/names.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { FIRST_NAME_COLUMN, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { District } from "../../../schema/workshop.ts";

/** "shared" is what bears on more than one district. "unknown" is a row whose names lead nowhere. */
export type Owner = District | "shared" | "unknown";

export type OwnerOf = (table: TableKey, cells: Cells) => Owner;

type Lookup = (name: string | undefined) => Owner;

const DISTRICT_TABLES = [
  "areas",
  "brigades",
  "zones",
  "outlines",
  "travelTimes",
  "vehicles",
  "offices",
  "loops",
  "groups",
  "rules",
  "objects",
  "roads",
] as const satisfies TableKey[];
type DistrictTable = (typeof DISTRICT_TABLES)[number];

function isDistrictTable(table: TableKey): table is DistrictTable {
  return DISTRICT_TABLES.some((each) => each === table);
}

export const SHARED_TABLES: TableKey[] = TABLE_KEYS.filter((table) => !isDistrictTable(table));

function isFilled(text: string | undefined): text is string {
  return text !== undefined && nameKey(text) !== "";
}

function namesIn(text = ""): string[] {
  return splitNames(text).filter(isFilled);
}

/** Whatever zeros and separators a spreadsheet has dropped or added. */
function loopKey(text: string): string {
  return nameKey(text.replace(/[.,]00?$/, "")).replace(/^0+/, "");
}

/** The index is built on first use. A column of 50,000 rows holds few different names, so each is keyed once. */
function lookup(entries: () => [name: string | undefined, owner: Owner][], keyOf = nameKey): Lookup {
  let owners: Map<string, Owner> | undefined;
  const known = new Map<string, Owner>();
  return (name = "") => {
    owners ??= new Map(
      entries()
        .flatMap(([each, owner]) => (isFilled(each) ? [[keyOf(each), owner] as const] : []))
        .reverse(),
    );
    const owner = known.get(name) ?? owners.get(keyOf(name)) ?? "unknown";
    known.set(name, owner);
    return owner;
  };
}

function jointOwner(owners: Owner[]): Owner {
  const ids = new Set(owners.flatMap((owner) => (typeof owner === "string" ? [] : owner.id)));
  if (ids.size > 1 || owners.includes("shared")) return "shared";
  return owners.includes("unknown") ? "unknown" : (owners[0] ?? "shared");
}

function areaClimber(areas: BookRow[]): (cells: Cells) => Owner {
  const byName = new Map(areas.toReversed().map(({ cells }) => [nameKey(cells.Bereich ?? ""), cells]));
  const districts = new Map<Cells, Owner>();
  return (start) => {
    const path = new Set<Cells>();
    let cells: Cells | undefined = start;
    while (cells && !districts.has(cells) && !path.has(cells) && isFilled(cells["Gehört zu"])) {
      path.add(cells);
      cells = byName.get(nameKey(cells["Gehört zu"]));
    }
    const owner = !cells || path.has(cells) ? "unknown" : (districts.get(cells) ?? districtOf(cells));
    for (const each of path) districts.set(each, owner);
    return owner;
  };
}

function districtOf({ Bereich: name, [FIRST_NAME_COLUMN]: first }: Cells): Owner {
  if (!isFilled(name)) return "unknown";
  return { id: idFromName((isFilled(first) ? first : name).replace(/\p{Cf}/gu, "")), name };
}

/** Tells whose a row is by the names in its cells, as this book defines them. It works on a book with errors too. */
export function ownersIn(book: Book): OwnerOf {
  const climb = areaClimber(book.areas);
  const named = (
    table: DistrictTable,
    namesOf: (cells: Cells) => (string | undefined)[],
  ): [string | undefined, Owner][] =>
    book[table].flatMap(({ cells }) =>
      namesOf(cells).map((name): [string | undefined, Owner] => [name, rules[table](cells)]),
    );
  const typeName = (text = ""): string =>
    book.unitTypes.find(({ cells }) => namesIn(cells.Synonyme).some((name) => nameKey(name) === nameKey(text)))?.cells
      .Typ ?? text;

  const area = lookup(() => book.areas.map(({ cells }) => [cells.Bereich, climb(cells)]));
  const brigade = lookup(() => named("brigades", (cells) => [cells.Feuerwehr]));
  const zone = lookup(() => [
    ...named("zones", (cells) => [cells.Schutzbereich]),
    ...named("brigades", (cells) => [cells.Feuerwehr]),
  ]);
  const unit = lookup(() => [
    ...named("vehicles", (cells) => [cells.Name ?? `${cells.Feuerwehr} ${cells.Kennzahl ?? typeName(cells.Typ)}`]),
    ...named("offices", (cells) => [cells.Name]),
  ]);
  const loop = lookup(
    () => [...named("loops", (cells) => [cells.Schleife]), ...named("offices", (cells) => [cells.Schleife, cells.RIC])],
    loopKey,
  );
  const object = lookup(() => named("objects", (cells) => [cells.Objekt, ...namesIn(cells.Synonyme)]));

  const byZone = (cells: Cells): Owner => zone(cells.Schutzbereich);
  const byBrigade = (cells: Cells): Owner => brigade(cells.Feuerwehr);
  const loopsIn = (text = ""): string[] =>
    namesIn(text).flatMap((each) => each.split(/(?<=\d{5}[A-D]?)[ ,](?=\d{5})/i));
  const rules: Record<DistrictTable, (cells: Cells) => Owner> = {
    areas: (cells) => {
      const kez = unit(cells.KEZ);
      return kez === "unknown" ? climb(cells) : jointOwner([climb(cells), kez]);
    },
    brigades: (cells) => area(cells.Bereich),
    zones: (cells) => (isFilled(cells.Bereich) ? area(cells.Bereich) : byBrigade(cells)),
    outlines: byZone,
    travelTimes: byZone,
    vehicles: byBrigade,
    offices: (cells) => area(cells["Zuständig für"]),
    loops: byBrigade,
    groups: (cells) => jointOwner([...namesIn(cells.Mitglieder).map(unit), ...loopsIn(cells.Schleifen).map(loop)]),
    rules: (cells) =>
      jointOwner([
        ...namesIn(cells.Bereiche).map(area),
        ...namesIn(cells.Schutzbereiche).map(zone),
        ...namesIn(cells.Objekte).map(object),
      ]),
    objects: byZone,
    roads: byZone,
  };
  return (table, cells) => (isDistrictTable(table) ? rules[table](cells) : "shared");
}
