import type { Cell, Rows } from "../../schema/backup.ts";
import { cellOf, quoted } from "../centre/backup/rows.ts";
import { ownersOf, type Table, writeRows } from "./database.ts";

function columnOf(rows: Rows | undefined, name: string): (Cell | undefined)[] {
  return rows?.rows.map((row) => row[rows.columns.indexOf(name)]) ?? [];
}

/** The accounts of these members, read in one transaction. Those of former members stay behind. */
export async function readAccounts(d1: D1Database, members: Rows, tables: Table[]): Promise<Rows[]> {
  const ids = JSON.stringify(columnOf(members, "account"));
  const found = await d1.batch<Record<string, unknown>>(
    tables.map(({ table, columns, owner }) =>
      d1
        .prepare(`SELECT ${quoted(columns)} FROM "${table}" WHERE "${owner}" IN (SELECT value FROM json_each(?))`)
        .bind(ids),
    ),
  );
  return tables.map(({ table, columns }, at) => ({
    table,
    columns,
    rows: found[at]?.results.map((row) => columns.map((column) => cellOf(row[column]))) ?? [],
  }));
}

/**
 * An account that is here already, through another centre, stays as it is. Nor is a role ever passed to another account
 * with the same address, since addresses are not verified: those addresses are returned.
 */
export async function writeAccounts(d1: D1Database, tables: Rows[], known: Table[]): Promise<string[]> {
  const accounts = tables.find(({ table }) => table === "accounts");
  const [ids, emails] = [columnOf(accounts, "id"), columnOf(accounts, "email")];
  const { results: present } = await d1
    .prepare(`SELECT id, email FROM accounts
      WHERE id IN (SELECT value FROM json_each(?)) OR email IN (SELECT value FROM json_each(?))`)
    .bind(JSON.stringify(ids), JSON.stringify(emails))
    .all<{ id: string; email: string }>();
  const [presentIds, presentEmails] = [
    new Set<unknown>(present.map(({ id }) => id)),
    new Set<unknown>(present.map(({ email }) => email)),
  ];
  const absent = ids.map((id, at) => ({ id, email: String(emails[at]) })).filter(({ id }) => !presentIds.has(id));
  const added = new Set<unknown>(absent.filter(({ email }) => !presentEmails.has(email)).map(({ id }) => id));
  const onlyAdded = (each: Rows): Rows => {
    const owners = ownersOf(each, known);
    return { ...each, rows: each.rows.filter((_, at) => added.has(owners[at])) };
  };
  await writeRows(d1, tables.map(onlyAdded));
  return absent.filter(({ id }) => !added.has(id)).map(({ email }) => email);
}
