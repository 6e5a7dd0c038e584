import { renameSync, writeFileSync } from "node:fs";

/** Whole or not at all, and for its owner's eyes only. */
export function writeSecretFile(path: string, content: object): void {
  writeFileSync(`${path}.new`, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600 });
  renameSync(`${path}.new`, path);
}
