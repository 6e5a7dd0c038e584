import type { Book, BookRow } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import type { ChainlessKeyword } from "../../../schema/workshop.ts";

/** Reads cells only, so errors do not matter. */
export function chainlessKeywords({ keywords, catalogue }: Pick<Book, "keywords" | "catalogue">): ChainlessKeyword[] {
  const rowsByKey = new Map<string, BookRow>();
  for (const row of keywords.toReversed()) {
    for (const name of [row.cells.Stichwort ?? "", ...splitNames(row.cells.Synonyme ?? "")]) {
      if (nameKey(name) !== "") rowsByKey.set(nameKey(name), row);
    }
  }
  const hasChain = (row: BookRow | undefined): boolean => splitNames(row?.cells.Einsatzmittelkette ?? "").length > 0;
  const found = new Map<BookRow | string, ChainlessKeyword>();
  const enter = (name = ""): ChainlessKeyword | undefined => {
    const key = nameKey(name);
    const row = rowsByKey.get(key);
    if (key === "" || hasChain(row)) return undefined;
    const keyword = found.get(row ?? key) ?? { name: name.trim(), row: row?.id ?? null, entries: [] };
    found.set(row ?? key, keyword);
    return keyword;
  };
  for (const { id, cells } of catalogue) {
    enter(cells.Stichwort)?.entries.push({ row: id, code: cells.Code ?? "", phrase: cells.Schlagwort ?? "" });
  }
  for (const { cells } of keywords) enter(cells.Stichwort);
  return [...found.values()];
}
