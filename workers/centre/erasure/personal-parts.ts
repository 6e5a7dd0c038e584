import type { Entry } from "../../../schema/journal.ts";
import type { Told } from "../../dispatch/erasure/erased-facts.ts";

type Blanks = NonNullable<Entry["personal"]>["blanks"];

const SALT_BYTES = 16;

function isBranch(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Erasure replaces values and empties lists. It never adds or removes a member. */
function differences(whole: unknown, erased: unknown, path: string[]): [string, unknown][] {
  if (whole === erased) return [];
  if (!isBranch(whole) || !isBranch(erased) || Object.keys(whole).length !== Object.keys(erased).length)
    return [[path.join("."), erased]];
  return Object.entries(erased).flatMap(([key, value]) => differences(Reflect.get(whole, key), value, [...path, key]));
}

/** An entry's `personal`, or undefined if erasure would change nothing. */
export function personalPartsOf(whole: Told, erased: Told): Entry["personal"] {
  const blanks: Blanks = Object.fromEntries(differences(whole, erased, []));
  if (Object.keys(blanks).length === 0) return undefined;
  return { salt: Buffer.from(crypto.getRandomValues(new Uint8Array(SALT_BYTES))).toString("hex"), blanks };
}
