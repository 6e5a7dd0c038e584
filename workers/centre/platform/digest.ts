import { hash } from "node:crypto";

/** Synchronous, unlike Web Crypto, so that it can run inside a transaction. */
export function sha256(text: string): string {
  return hash("sha256", text);
}
