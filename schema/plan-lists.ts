/** Splits Schlagwörter and measures, which may hold commas. */
export function splitTexts(text: string): string[] {
  return trimmed(text.split(/[|;\n]/));
}

/** Splits names or links. A comma stays inside brackets, and inside a leading number such as "2,5 l". */
export function splitNames(text: string): string[] {
  return trimmed(splitTexts(text).flatMap((line) => line.match(/(?:\s*\d+,(?=\d))?(?:\([^()]*\)|[^,])+/g) ?? []));
}

function trimmed(items: string[]): string[] {
  return items.map((item) => item.replace(/\s+/g, " ").trim()).filter((item) => item !== "");
}
