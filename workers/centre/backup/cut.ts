import { type Cell, MAX_ROWS_PER_PART, type Rows } from "../../../schema/backup.ts";
import { KEY_VALUES, readKeyValues } from "./key-values.ts";
import { cellOf, countForPart, LIST_TABLES, quoted, sizeOf } from "./rows.ts";

const PREFIX = "_cut_";

/** `after` is the last row that has been read of this table. */
export type Place = { table: number; after?: number };
export type Page = { rows: Rows; next: Place | null };

type Table = { table: string; columns: string[]; lastRow: number };

/** The columns of each table. */
export function tablesOf(sql: SqlStorage): Map<string, string[]> {
  const names = (query: string): string[] => [...sql.exec<{ name: string }>(query)].map(({ name }) => name);
  return new Map(names(LIST_TABLES).map((table) => [table, names(`PRAGMA table_info("${table}")`)]));
}

/** Also for what a reset of the object has left of a cut. */
export function dropCut(sql: SqlStorage): void {
  const query = `SELECT type, name FROM sqlite_master WHERE name GLOB '${PREFIX}*' ORDER BY type DESC`;
  for (const { type, name } of sql.exec(query).toArray()) sql.exec(`DROP ${type} "${name}"`);
}

function keepOldRows(sql: SqlStorage, table: string, columns: string[]): Table {
  const lastRow = Number(sql.exec(`SELECT coalesce(max(rowid), 0) AS last FROM "${table}"`).one().last);
  const kept = PREFIX + table;
  sql.exec(`CREATE TABLE "${kept}" (_row INTEGER PRIMARY KEY, _existed, ${quoted(columns)})`);
  for (const change of ["UPDATE", "DELETE", "INSERT"]) {
    const [row, existed] = change === "INSERT" ? ["NEW", 0] : ["OLD", 1];
    sql.exec(`CREATE TRIGGER "${kept}_${change}" AFTER ${change} ON "${table}"
      WHEN ${row}.rowid <= ${lastRow} AND NOT EXISTS (SELECT 1 FROM "${kept}" WHERE _row = ${row}.rowid)
      BEGIN INSERT INTO "${kept}" VALUES (${row}.rowid, ${existed}, ${quoted(columns, `${row}.`)}); END`);
  }
  return { table, columns, lastRow };
}

/**
 * An object's storage as it was at one instant, to be read in pages while the object goes on writing. No table is
 * copied: until `dropCut`, triggers keep the old form of each row that changes.
 */
export class Cut {
  readonly id = crypto.randomUUID();
  readonly #sql: SqlStorage;
  readonly #tables: Table[];
  readonly #keyValues: Cell[][];

  constructor(storage: DurableObjectStorage, exceptKeys: string[]) {
    const { sql, kv } = storage;
    this.#sql = sql;
    this.#keyValues = readKeyValues(kv, exceptKeys);
    this.#tables = storage.transactionSync(() =>
      [...tablesOf(sql)].map(([table, columns]) => keepOldRows(sql, table, columns)),
    );
  }

  read(place: Place): Page {
    const table = this.#tables[place.table];
    return table ? this.#readTable(table, place) : this.#readKeyValues(place);
  }

  #readTable({ table, columns, lastRow }: Table, place: Place): Page {
    const kept = PREFIX + table;
    const select = (what: string, limit: number): SqlStorageValue[][] => {
      const query = `SELECT rowid, ${what} FROM "${table}"
          WHERE rowid > ?1 AND rowid <= ?2 AND rowid NOT IN (SELECT _row FROM "${kept}")
        UNION ALL SELECT _row, ${what} FROM "${kept}" WHERE _row > ?1 AND _existed ORDER BY 1 LIMIT ?3`;
      return [...this.#sql.exec(query, place.after ?? Number.MIN_SAFE_INTEGER, lastRow, limit).raw()];
    };
    const sizes = select(sizeOf(columns), MAX_ROWS_PER_PART).map(([, size]) => Number(size));
    const found = select(quoted(columns), countForPart(sizes));
    const isLast = found.length === sizes.length && sizes.length < MAX_ROWS_PER_PART;
    return {
      rows: { table, columns, rows: found.map((row) => row.slice(1).map(cellOf)) },
      next: isLast ? { table: place.table + 1 } : { table: place.table, after: Number(found.at(-1)?.[0]) },
    };
  }

  #readKeyValues({ table, after = 0 }: Place): Page {
    const rest = this.#keyValues.slice(after, after + MAX_ROWS_PER_PART);
    const rows = rest.slice(0, countForPart(rest.map((row) => JSON.stringify(row).length)));
    const read = after + rows.length;
    return { rows: { ...KEY_VALUES, rows }, next: read < this.#keyValues.length ? { table, after: read } : null };
  }
}
