import { blob, index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Rows are only ever added: a published plan never changes. */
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
  },
  (table) => [primaryKey({ columns: [table.centre, table.version] })],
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
