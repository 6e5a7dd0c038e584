import { randomBytes } from "node:crypto";

export function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** Names a secret without giving it away. */
export function publicId({ hash }: { hash: string }): string {
  return hash.slice(0, 16);
}
