import type { PlanObject } from "./plan.ts";

const SPELLED_OUT: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss" };

/** The words of a name in lower-case ASCII: "Bad Kötzting" gives "bad" and "koetzting". */
export function wordsOf(name: string): string[] {
  return name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[äöüß]/g, (letter) => SPELLED_OUT[letter] ?? letter)
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .split(/[^a-z0-9]+/)
    .filter((word) => word !== "");
}

/** Equal for names that differ only in case, spacing, punctuation or ae/ä: "B 3", "b3" and "b-3". */
export function nameKey(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replace(/[^a-z0-9]+/g, "");
  return wordsOf(name).join("");
}

export function idFromName(name: string): string {
  return wordsOf(name).join("-");
}

/** What a listed object goes by: its name, its synonyms and its BMA number. */
export function keysOfObject({ name, synonyms, alarmSystem }: PlanObject): string[] {
  return [name, ...synonyms, ...(alarmSystem ? [alarmSystem, `BMA ${alarmSystem}`] : [])].map(nameKey);
}

/** Monday first. */
export const WEEKDAYS = ["Mo", "Di", "Mi", "Do", "Fr", "Sa", "So"];

/** The word under which a table of words holds the value. */
export function wordFor<Value>(words: Record<string, Value>, value: Value | null): string | undefined {
  return Object.keys(words).find((word) => words[word] === value);
}

/** Where a road leads says nothing of where on it something happened. */
export const DIRECTION = /\b(?:(?:fahrt)?richtung|ri\.) [^,]*/i;
