import { nameKey } from "../../../schema/names.ts";
import type { CatalogueEntry, Keyword } from "../../../schema/plan.ts";
import type { Directory, Origins } from "./directory.ts";
import type { Sheet } from "./sheet.ts";

/** A Stichwort that the plan lacks is no fault: a state's catalogue holds more than any one centre uses. */
export function readKeywordCatalogue(sheet: Sheet, keywords: Directory<Keyword>, origins: Origins): CatalogueEntry[] {
  return sheet.rows.map((row) => {
    const keywordName = row.required("Stichwort");
    const entry: CatalogueEntry = {
      code: row.required("Code"),
      keywordName,
      keyword: keywords.find(keywordName)?.id ?? null,
      category: row.optional("Kategorie"),
      phrase: row.optional("Schlagwort") ?? keywordName,
    };
    if (nameKey(entry.code) === "") row.refuse("Code", "Der Code enthält weder Buchstaben noch Ziffern.");
    origins.set(entry, row);
    return entry;
  });
}
