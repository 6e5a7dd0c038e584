import type { Cell, Rows } from "../../../schema/backup.ts";
import { Refusal } from "../../dispatch/refusal.ts";

// What reading and writing any table takes, in an object and in D1 alike.

const PART_BYTES = 512 * 1024;
const MAX_PARAMETERS = 100;

/** The runtime's own tables, and those of a cut, begin with an underscore. */
export const LIST_TABLES = `SELECT name FROM sqlite_master
  WHERE type = 'table' AND name NOT GLOB '_*' AND name NOT GLOB 'sqlite_*' ORDER BY name`;

export function quoted(names: string[], prefix = ""): string {
  return names.map((name) => `${prefix}"${name}"`).join(", ");
}

/** SQL for a row's bytes. Unlike `length`, it does not read the texts. */
export function sizeOf(columns: string[]): string {
  return columns.map((name) => `coalesce(octet_length("${name}"), 0)`).join(" + ");
}

/** How many rows of these sizes make a part. */
export function countForPart(sizes: number[]): number {
  let bytes = 0;
  const last = sizes.findIndex((size) => {
    bytes += size;
    return bytes >= PART_BYTES;
  });
  return last < 0 ? sizes.length : last + 1;
}

/** An object gives bytes as an ArrayBuffer, and D1 as a list of numbers. */
export function cellOf(value: unknown): Cell {
  if (value === null || typeof value === "string" || typeof value === "number") return value;
  return { base64: Buffer.from(value as ArrayBuffer).toString("base64") };
}

export function refuseMisfit(what: string): never {
  throw new Refusal("invalid-request", `Die Sicherung passt nicht zu dieser Version von Leitfeuer: ${what}.`);
}

function storedValueOf(cell: Cell): SqlStorageValue {
  if (cell === null || typeof cell !== "object") return cell;
  if ("unsealed" in cell) refuseMisfit("Ein Geheimnis steht in einer Spalte, die keine aufnimmt");
  return new Uint8Array(Buffer.from(cell.base64, "base64")).buffer;
}

export function refuseUnknownColumns(table: string, columns: string[], known: string[] | undefined): void {
  if (!known) refuseMisfit(`Die Tabelle ${table} ist unbekannt`);
  const unknown = columns.find((column) => !known.includes(column));
  if (unknown) refuseMisfit(`Die Spalte ${unknown} der Tabelle ${table} ist unbekannt`);
}

/** A row that breaks a rule of its table is the file's fault. Anything else is thrown on. */
export function refuseBrokenRow(error: unknown): never {
  if (/SQLITE_(CONSTRAINT|MISMATCH|TOOBIG)/.test(String(error))) refuseMisfit("Eine Zeile passt nicht in ihre Tabelle");
  throw error;
}

/** As many rows to a statement as its parameters allow. A repeat may find its rows there, from a try that lost its answer. */
export function insertsFor(
  { table, columns, rows }: Rows,
  isRepeat: boolean,
): { sql: string; values: SqlStorageValue[] }[] {
  const atOnce = Math.floor(MAX_PARAMETERS / columns.length);
  const slots = `(${columns.map(() => "?").join()})`;
  const onConflict = isRepeat ? " ON CONFLICT DO NOTHING" : "";
  return Array.from({ length: Math.ceil(rows.length / atOnce) }, (_, at) => {
    const some = rows.slice(at * atOnce, (at + 1) * atOnce);
    return {
      sql: `INSERT INTO "${table}" (${quoted(columns)}) VALUES ${some.map(() => slots).join()}${onConflict}`,
      values: some.flat().map(storedValueOf),
    };
  });
}
