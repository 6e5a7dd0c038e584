import type { Entry } from "../../schema/journal.ts";
import { sha256 } from "./platform/digest.ts";

/** The end of the journal, to which the next entry is chained. */
export interface Head {
  seq: number;
  hash: string;
}

export const EMPTY_HEAD: Head = { seq: 0, hash: "0".repeat(64) };

/** JSON with sorted keys and no white space, so that a hash does not depend on who wrote the file. */
function canonical(value: unknown): string {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join(",")}]`;
  let members = "";
  for (const key of Object.keys(value).sort()) {
    const member: unknown = Reflect.get(value, key);
    if (member !== undefined) members += `,${JSON.stringify(key)}:${canonical(member)}`;
  }
  return `{${members.slice(1)}}`;
}

type Hashed = Pick<Entry, "personal">;

function plainHashOf(entry: object): string {
  return sha256(canonical({ ...entry, hash: undefined }));
}

function withBlank(value: unknown, [step, ...rest]: string[], blank: unknown): unknown {
  if (step === undefined) return blank;
  if (value === null || typeof value !== "object") return value;
  const replaced = (member: unknown, key: string | number): unknown =>
    String(key) === step ? withBlank(member, rest, blank) : member;
  if (Array.isArray(value)) return value.map(replaced);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, replaced(member, key)]));
}

/** Without its personal parts and their salt, and with a digest of the whole in their place. */
export function erasedEntry<Whole extends Hashed>(entry: Whole): Whole {
  const { personal, ...rest } = entry;
  if (!personal) return entry;
  const blanked = Object.entries(personal.blanks).reduce<unknown>(
    (value, [path, blank]) => withBlank(value, path.split("."), blank),
    rest,
  );
  return { ...(blanked as Whole), erased: plainHashOf(entry) };
}

/**
 * Covers every field but `hash` itself, and through `previous` all entries before. It is taken of the entry as erasure
 * will leave it, so erasure changes no hash.
 */
export function hashOf<Whole extends Hashed>(entry: Whole): string {
  return plainHashOf(entry.personal ? erasedEntry(entry) : entry);
}
