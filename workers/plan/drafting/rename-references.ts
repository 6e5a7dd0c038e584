import type { Book, Cells } from "../../../schema/book.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { type Column, LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import { keyOf, type Nameable } from "./rename-names.ts";

/** New names by the `nameKey` of the old ones. */
export type Renames = Map<string, string>;

type Rewrite = (text: string, cells: Cells) => string;

/** What stands between the names of one link, and before a name: see chains/link.ts and chains/change.ts. */
const JOINT = /( od\. ?| od | oder | ab |mindestens | wegen | ausw(?:ä|ae)hlen| (?=\+))/i;
const SIGN = String.raw`'?(?:\+ ?|(?:ohne|mit|zzgl\.?|zusätzlich) )?`;
const QUANTITY = String.raw`\d[\d.,]*(?: \d{3})* ?(?:[x×] ?|(?:l|liter|kg|m|meter) )?`;
const BEFORE_THING = [new RegExp(`^${SIGN}`, "i"), new RegExp(`^${SIGN}${QUANTITY}`, "i")];
const BEFORE_GROUP = [new RegExp(`^${SIGN}(?:${QUANTITY})?dispo(?:sitions)?[ -]?gruppe:? `, "i")];

/** Writes the new names wherever the old ones stood for a thing of this kind. Other rows stay the same objects. */
export function carryRenames(book: Book, kind: Nameable, renames: Renames): Book {
  const carried = { ...book };
  for (const table of TABLE_KEYS) {
    for (const column of LAYOUTS[table].columns) {
      const rewrite = rewriteOf(table, column, kind, renames);
      if (rewrite === null) continue;
      const rows = carried[table].map((row) => {
        const text = row.cells[column.name];
        const written = text && rewrite(text, row.cells);
        return written && written !== text ? { ...row, cells: { ...row.cells, [column.name]: written } } : row;
      });
      if (rows.some((row, at) => row !== carried[table][at])) carried[table] = rows;
    }
  }
  return carried;
}

function rewriteOf(table: TableKey, column: Column, kind: Nameable, renames: Renames): Rewrite | null {
  const one = (name: string): string => renames.get(keyOf(name)) ?? name;
  if ("of" in column) {
    if (!column.of.some((subject) => subject === kind)) return null;
    return column.kind === "one" ? one : (text): string => (mayName(text, renames) ? inList(text, one) : text);
  }
  if (column.kind === "chain" || column.kind === "load" || column.kind === "change") {
    if (kind !== "type" && kind !== "equipment" && kind !== "group") return null;
    const leads = kind === "group" ? BEFORE_GROUP : BEFORE_THING;
    return (text) => (mayName(text, renames) ? inList(text, (link) => inLink(link, leads, renames)) : text);
  }
  if (kind === "keyword" && table === "catalogue" && column.name === "Stichwort") return one;
  if (kind === "type" && table === "settings" && column.name === "Wert") {
    return (text, cells) =>
      keyOf(cells.Einstellung ?? "") === keyOf("Führungsreihenfolge") ? inList(text, one) : text;
  }
  return null;
}

/** Spares taking apart the many lists that hold none of the old names. */
function mayName(list: string, renames: Renames): boolean {
  const key = keyOf(list);
  return renames.keys().some((old) => key.includes(old));
}

function inList(text: string, rewrite: (item: string) => string): string {
  const items = splitNames(text);
  const written = items.map(rewrite);
  return written.every((item, at) => item === items[at]) ? text : written.join(", ");
}

function inLink(link: string, leads: RegExp[], renames: Renames): string {
  const whole = inPart(link, leads, renames);
  if (whole !== link) return whole;
  return link
    .split(JOINT)
    .map((part, at) => (at % 2 === 0 ? inPart(part, leads, renames) : part))
    .join("");
}

function inPart(part: string, leads: RegExp[], renames: Renames): string {
  for (const pattern of leads) {
    const lead = pattern.exec(part)?.[0];
    const name = lead === undefined ? undefined : renames.get(keyOf(part.slice(lead.length)));
    const closesBracket = part.split(")").length > part.split("(").length;
    if (name !== undefined) return `${lead}${name}${closesBracket ? ")" : ""}`;
  }
  return part;
}
