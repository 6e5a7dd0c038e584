/** What may follow a number in a column of this unit. */
const UNIT_WORDS: Record<string, RegExp> = {
  min: / ?min(?:\.|uten?)?$/i,
  s: / ?(?:s|sek\.?|sekunden?)$/i,
  km: / ?km$/i,
  "°": / ?[°º]$/,
};

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(E[+-]?\d+)?$/i;

/** With a decimal comma or point, or NaN. No column is large enough to need a thousands separator. */
export function decimalOf(text: string, unit = ""): number {
  const plain = text
    .replace(UNIT_WORDS[unit] ?? "", "")
    .replace(",", ".")
    .replace("−", "-");
  return DECIMAL.test(plain) ? Number(plain) : Number.NaN;
}
