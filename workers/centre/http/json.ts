import { Refusal } from "../../dispatch/refusal.ts";

const MAX_DEPTH = 32;
/** Parsed, more would not fit the Worker's memory. */
const MAX_VALUES = 1_000_000;
/** Only such a text can hold what `refuseUnfit` looks for, so the usual request is spared the walk. */
const MAY_BE_UNFIT = /\\u|__proto__|\d[eE]\+?\d|\d{16}/;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });

function invalid(detail: string): Refusal {
  return new Refusal("invalid-request", detail);
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at;
}

/** Looks at the text, since parsing is what would use the memory up. */
function refuseSprawl(text: string): void {
  let [depth, values] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = closingQuote(text, at);
    else if (character === ",") values++;
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      values++;
      if (++depth > MAX_DEPTH) throw invalid(`Das JSON ist tiefer als ${MAX_DEPTH} Ebenen verschachtelt.`);
    }
  }
  if (values > MAX_VALUES) throw new Refusal("too-large", "Das JSON hat mehr als eine Million Werte.");
}

/** SQLite cuts a text at NUL, half a surrogate pair has no UTF-8, and a huge number is not the one that was sent. */
function faultOf(value: unknown): string | undefined {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER ? "eine zu große Zahl" : undefined;
  if (typeof value !== "string") return undefined;
  if (value.includes("\0")) return "ein Nullzeichen";
  return value.isWellFormed() ? undefined : "ein unvollständiges Unicode-Zeichen";
}

function refuseUnfit(value: unknown, path: string): void {
  const fault = faultOf(value);
  if (fault) throw invalid(`${path ? `Feld „${path.slice(1, 200)}“` : "Die Anfrage"} enthält ${fault}.`);
  if (typeof value !== "object" || value === null) return;
  for (const [key, member] of Object.entries(value)) {
    if (key === "__proto__" || faultOf(key)) throw invalid("Die Anfrage enthält einen unzulässigen Feldnamen.");
    refuseUnfit(member, `${path}.${key}`);
  }
}

/** An empty body counts as `{}`. */
export function parseJson(bytes: Uint8Array): unknown {
  try {
    const text = utf8.decode(bytes);
    if (text.trim() === "") return {};
    refuseSprawl(text);
    const value: unknown = JSON.parse(text);
    if (MAY_BE_UNFIT.test(text)) refuseUnfit(value, "");
    return value;
  } catch (error) {
    throw error instanceof Refusal ? error : invalid("Der Inhalt der Anfrage ist kein gültiges JSON in UTF-8.");
  }
}
