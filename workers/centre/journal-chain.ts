import { sha256 } from "./digest.ts";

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

/** Covers every field but `hash` itself, and through `previous` all entries before. */
export function hashOf(entry: object): string {
  return sha256(canonical({ ...entry, hash: undefined }));
}
