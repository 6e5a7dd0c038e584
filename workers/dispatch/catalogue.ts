import { nameKey } from "../../schema/names.ts";
import type { CatalogueEntry } from "../../schema/plan.ts";
import { Refusal } from "./refusal.ts";

const MAX_CHOICES_NAMED = 6;

const registers = new WeakMap<CatalogueEntry[], Map<string, CatalogueEntry[]>>();

/** By Schlagwort, with its Kategorie or without, and by code, which goes before them. */
function registerOf(catalogue: CatalogueEntry[]): Map<string, CatalogueEntry[]> {
  const known = registers.get(catalogue);
  if (known) return known;
  const register = new Map<string, CatalogueEntry[]>();
  for (const entry of catalogue) {
    const { phrase, category } = entry;
    for (const key of new Set([phrase, `${category ?? ""} ${phrase}`, `${phrase} ${category ?? ""}`].map(nameKey))) {
      const entries = register.get(key) ?? [];
      entries.push(entry);
      register.set(key, entries);
    }
  }
  for (const entry of catalogue) register.set(nameKey(entry.code), [entry]);
  register.delete("");
  registers.set(catalogue, register);
  return register;
}

/** The entry that a code or Schlagwort stands for. One that stands under several Stichwörter is never guessed at. */
export function entryNamed(catalogue: CatalogueEntry[], text: string): CatalogueEntry | undefined {
  const entries = registerOf(catalogue).get(nameKey(text)) ?? [];
  if (new Set(entries.map(({ keyword, keywordName }) => keyword ?? keywordName)).size <= 1) return entries[0];
  const choices = entries
    .slice(0, MAX_CHOICES_NAMED)
    .map(({ code, keywordName, category }) => `${code} (${[keywordName, category].filter(Boolean).join(", ")})`);
  throw new Refusal("unknown-keyword", `„${text}“ ist nicht eindeutig: ${choices.join(" oder ")}?`);
}
