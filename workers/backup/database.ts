import { type BackupCursor, MAX_ROWS_PER_PART, type Rows } from "../../schema/backup.ts";
import type { Id } from "../../schema/basics.ts";
import {
  cellOf,
  countForPart,
  insertsFor,
  LIST_TABLES,
  quoted,
  refuseBrokenRow,
  refuseUnknownColumns,
  sizeOf,
} from "../centre/backup/rows.ts";
import { Refusal } from "../dispatch/refusal.ts";

const DELETED_AT_ONCE = 5000;

/** By table, the column that names the account. */
const ACCOUNT_TABLES: Record<string, string> = {
  accounts: "id",
  passwords: "account",
  second_factors: "account",
};

/** These belong to the deployment, or are worth nothing in another. */
const LEFT_OUT = [
  "attempts",
  "challenges",
  "sign_ins",
  "operators",
  "operator_links",
  "operator_audit",
  "d1_migrations",
];

export interface Table {
  table: string;
  columns: string[];
  /** The column that names the centre or the account. */
  owner: string;
  /** The rest of the primary key. */
  key: string[];
}

type Key = BackupCursor["after"];

function describe(table: string, info: { name: string; pk: number }[]): Table {
  const columns = info.map(({ name }) => name);
  const owner = ACCOUNT_TABLES[table] ?? (table === "centres" ? "id" : "centre");
  const key = info.filter(({ pk }) => pk > 0).toSorted((a, b) => a.pk - b.pk);
  if (!columns.includes(owner) || key.length === 0) throw new Error(`A backup cannot tell whose rows ${table} holds`);
  return { table, columns, owner, key: key.map(({ name }) => name).filter((name) => name !== owner) };
}

/** Every table that D1 has now. One that fits no rule stops the backup, rather than go missing from it. */
export async function readTables(d1: D1Database): Promise<{ ofCentres: Table[]; ofAccounts: Table[] }> {
  const { results } = await d1.prepare(LIST_TABLES).all<{ name: string }>();
  const names = results.map(({ name }) => name).filter((name) => !LEFT_OUT.includes(name));
  const infos = await d1.batch<{ name: string; pk: number }>(
    names.map((name) => d1.prepare(`PRAGMA table_info("${name}")`)),
  );
  const tables = names.map((name, at) => describe(name, infos[at]?.results ?? []));
  return {
    ofCentres: tables.filter(({ table }) => !ACCOUNT_TABLES[table]),
    ofAccounts: tables.filter(({ table }) => ACCOUNT_TABLES[table]),
  };
}

/** The centre's next rows in the order of their key, and the key to go on after. */
export async function readRows(
  d1: D1Database,
  centre: Id,
  { table, columns, owner, key }: Table,
  after: Key,
): Promise<{ rows: Rows; last: Key | null }> {
  const bound = after.length === key.length ? after : [];
  const beyond = bound.length > 0 ? `AND (${quoted(key)}) > (${key.map(() => "?").join()})` : "";
  const select = (what: string, limit: number): Promise<unknown[][]> =>
    d1
      .prepare(
        `SELECT ${what} FROM "${table}" WHERE "${owner}" = ? ${beyond} ORDER BY ${quoted([owner, ...key])} LIMIT ?`,
      )
      .bind(centre, ...bound, limit)
      .raw();
  const sizes = (await select(sizeOf(columns), MAX_ROWS_PER_PART)).map(([size]) => Number(size));
  const found = await select(quoted(columns), countForPart(sizes));
  const lastRow = key.length > 0 && found.at(-1);
  return {
    rows: { table, columns, rows: found.map((row) => row.map(cellOf)) },
    // Rows may come between the two queries, so only an empty page is the last.
    last: lastRow ? (key.map((name) => lastRow[columns.indexOf(name)]) as Key) : null,
  };
}

export async function hasRowsOf(d1: D1Database, centre: Id, tables: Table[]): Promise<boolean> {
  const found = await d1.batch(
    tables.map(({ table, owner }) => d1.prepare(`SELECT 1 FROM "${table}" WHERE "${owner}" = ? LIMIT 1`).bind(centre)),
  );
  return found.some(({ results }) => results.length > 0);
}

/** In small steps, since the other centres share the database. */
export async function deleteRowsOf(d1: D1Database, centre: Id, tables: Table[]): Promise<void> {
  while (await hasRowsOf(d1, centre, tables)) {
    const deletions = tables.map(({ table, owner }) => {
      const some = `SELECT rowid FROM "${table}" WHERE "${owner}" = ? LIMIT ${DELETED_AT_ONCE}`;
      return d1.prepare(`DELETE FROM "${table}" WHERE rowid IN (${some})`).bind(centre);
    });
    await d1.batch(deletions);
  }
}

/** Whose each row is. Refuses a table or column that is not among those known. */
export function ownersOf({ table, columns, rows }: Rows, known: Table[]): unknown[] {
  const described = known.find((each) => each.table === table);
  refuseUnknownColumns(table, columns, described?.columns);
  return rows.map((row) => row[columns.indexOf(described?.owner ?? "")]);
}

export function refuseForeignRows(centre: Id, tables: Rows[], known: Table[]): void {
  if (tables.flatMap((rows) => ownersOf(rows, known)).every((owner) => owner === centre)) return;
  throw new Refusal("invalid-request", "Die Sicherung enthält Zeilen einer anderen Leitstelle.");
}

/** A column that has been added since the backup takes its default. */
export async function writeRows(d1: D1Database, tables: Rows[], isRepeat = false): Promise<void> {
  const statements = tables
    .flatMap((rows) => insertsFor(rows, isRepeat))
    .map(({ sql, values }) => d1.prepare(sql).bind(...values));
  if (statements.length > 0) await d1.batch(statements).catch(refuseBrokenRow);
}
