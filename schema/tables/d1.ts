import { blob, index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** A published plan never changes. A row is removed only if the centre never took it. */
export const planVersions = sqliteTable(
  "plan_versions",
  {
    centre: text().notNull(),
    version: integer().notNull(),
    publishedAt: text("published_at").notNull(),
    author: text().notNull(),
    /** SHA-256 of the plan's JSON. */
    digest: text().notNull(),
    /** The JSON, gzipped, so that a large plan fits one row. */
    packed: blob({ mode: "buffer" }).notNull(),
    note: text(),
    /** The name of the district whose draft it was. */
    district: text(),
    /** The version that it brought back. */
    restores: integer(),
  },
  (table) => [primaryKey({ columns: [table.centre, table.version] })],
);

/** Each version's book as gzipped JSON, in as many parts as the limit of a row demands. */
export const planBooks = sqliteTable(
  "plan_books",
  {
    centre: text().notNull(),
    version: integer().notNull(),
    part: integer().notNull(),
    packed: blob({ mode: "buffer" }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.centre, table.version, table.part] })],
);

/** Closed incidents, fed from each centre's outbox. */
export const archivedIncidents = sqliteTable(
  "archived_incidents",
  {
    centre: text().notNull(),
    id: text().notNull(),
    number: text().notNull(),
    /** The journal's head when this copy was made, so that an older copy never replaces a newer one. */
    seq: integer().notNull(),
    record: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.centre, table.id] }),
    index("archived_incidents_number").on(table.centre, table.number),
  ],
);
