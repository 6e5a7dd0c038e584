import { cpSync, globSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { gunzipSync } from "node:zlib";
import { clientFor, scratchFolder } from "../system/rig.ts";

export const accessTo = ({ url, operatorToken }) => ({ url, token: operatorToken });

export function stepsAt(service, centre) {
  return clientFor(`${service.url}/api/v1/operator/centres/${centre}`, service.operatorToken);
}

/** The same centre with the same tokens, in another service. */
export function centreAt({ url }, { id, tokens }) {
  const base = `${url}/api/v1/centres/${id}`;
  return { id, url, base, tokens, api: clientFor(base, tokens.dispatcher), admin: clientFor(base, tokens.admin) };
}

export const textIn = (file) => gunzipSync(readFileSync(file)).toString();

export function contentOf(file) {
  const [header, ...parts] = textIn(file)
    .trim()
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return { header, parts };
}

/** By "store.table", whatever parts the rows came in. */
export function rowsIn(parts) {
  const found = {};
  for (const { store, tables } of parts) {
    for (const { table, columns, rows } of tables) {
      const named = rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
      found[`${store}.${table}`] = [...(found[`${store}.${table}`] ?? []), ...named];
    }
  }
  return found;
}

/** The tables of the first SQLite file that `isMeant` picks, read past all of the product's code. */
export function storedTables(service, isMeant) {
  const copies = scratchFolder();
  try {
    for (const file of globSync(join(service.folder, "state/**/*.sqlite"))) {
      for (const each of globSync(`${file}{,-wal}`)) cpSync(each, join(copies, basename(each)));
      using database = new DatabaseSync(join(copies, basename(file)));
      const names = database
        .prepare("SELECT name FROM sqlite_master WHERE type = 'table'")
        .all()
        .map(({ name }) => name);
      const own = names.filter((name) => !/^(_|sqlite_)/.test(name));
      const tables = Object.fromEntries(own.map((name) => [name, database.prepare(`SELECT * FROM ${name}`).all()]));
      if (isMeant(tables)) return tables;
    }
    throw new Error("No such database");
  } finally {
    rmSync(copies, { recursive: true });
  }
}
