import type { Cell } from "../../../schema/backup.ts";
import { cellOf, refuseMisfit } from "./rows.ts";

/** An object's key-value storage, seen as a table. A value is JSON, or bytes. */
export const KEY_VALUES = { table: "_key_values", columns: ["key", "value"] };

/** JSON would turn a Map, a Date or nested bytes into something else without a word. */
function onlyPlain(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const held = this[key];
  if (typeof held !== "object" || held === null || Array.isArray(held) || held.constructor === Object) return value;
  throw new Error(`A backup cannot hold the ${held.constructor.name} in "${key}"`);
}

export function readKeyValues(kv: SyncKvStorage, except: string[]): Cell[][] {
  return [...kv.list()]
    .filter(([key]) => !except.includes(key))
    .map(([key, value]) => [key, value instanceof Uint8Array ? cellOf(value) : JSON.stringify(value, onlyPlain)]);
}

function decoded(cell: Cell | undefined): unknown {
  if (cell && typeof cell === "object" && "base64" in cell) return new Uint8Array(Buffer.from(cell.base64, "base64"));
  try {
    return JSON.parse(String(cell));
  } catch {
    refuseMisfit("Ein gespeicherter Wert ist kein JSON");
  }
}

export function writeKeyValues(kv: SyncKvStorage, rows: Cell[][], except: string[]): void {
  for (const [key, cell] of rows) {
    if (typeof key !== "string" || except.includes(key)) refuseMisfit("Ein Schlüssel ist nicht erlaubt");
    kv.put(key, decoded(cell));
  }
}
