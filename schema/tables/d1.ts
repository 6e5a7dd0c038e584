import { blob, index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Paper, PaperKind, PaperState } from "../papers.ts";
import type { Entries, Prefill, Rates, ReportState, Signature } from "../reports.ts";
import type { Strength } from "../statistics.ts";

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
    /** The day of its opening, by the centre's clock. */
    day: text().notNull().default(""),
    /** What it can be found by, each word between spaces. None of it is a caller's. */
    words: text().notNull().default(""),
  },
  (table) => [
    primaryKey({ columns: [table.centre, table.id] }),
    index("archived_incidents_number").on(table.centre, table.number),
    index("archived_incidents_day").on(table.centre, table.day, table.number),
  ],
);

/** The archive's index, in place of FTS5, which would keep D1 from being exported. It may list too much. */
export const archiveTerms = sqliteTable(
  "archive_terms",
  { centre: text().notNull(), term: text().notNull(), day: text().notNull(), number: text().notNull() },
  (table) => [primaryKey({ columns: [table.centre, table.term, table.day, table.number] })],
);

/** One brigade's report. The columns before `latest` repeat what the JSON says, for lists and sums. */
export const reports = sqliteTable(
  "reports",
  {
    centre: text().notNull(),
    id: text().notNull(),
    station: text().notNull(),
    incident: text(),
    state: text().$type<ReportState>().notNull(),
    startedAt: text("started_at").notNull(),
    /** "2026-12", by the centre's clock. */
    month: text().notNull(),
    figures: text({ mode: "json" }).$type<Record<string, number>>().notNull(),
    /** Rises with every write, each of which names the one that it read. */
    revision: integer().notNull(),
    /** The journal's head when `latest` was made. */
    seq: integer().notNull(),
    latest: text({ mode: "json" }).$type<Prefill>().notNull(),
    /** What `latest` was at the release. */
    frozen: text({ mode: "json" }).$type<Prefill>(),
    entries: text({ mode: "json" }).$type<Entries>().notNull(),
    history: text({ mode: "json" }).$type<Signature[]>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.centre, table.id] }),
    index("reports_incident").on(table.centre, table.incident),
    index("reports_state").on(table.centre, table.state, table.startedAt, table.id),
    index("reports_station").on(table.centre, table.station, table.state, table.startedAt, table.id),
    index("reports_month").on(table.centre, table.station, table.month),
  ],
);

/** The sums of each brigade's figures in each month, written with every report. Statistics read only these. */
export const reportSums = sqliteTable(
  "report_sums",
  {
    centre: text().notNull(),
    month: text().notNull(),
    station: text().notNull(),
    figures: text({ mode: "json" }).$type<Record<string, number>>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.centre, table.month, table.station] })],
);

export const municipalRates = sqliteTable(
  "municipal_rates",
  { centre: text().notNull(), municipality: text().notNull(), rates: text({ mode: "json" }).$type<Rates>().notNull() },
  (table) => [primaryKey({ columns: [table.centre, table.municipality] })],
);

export const strengthReturns = sqliteTable(
  "strength_returns",
  {
    centre: text().notNull(),
    year: integer().notNull(),
    station: text().notNull(),
    strength: text({ mode: "json" }).$type<Strength>().notNull(),
    at: text().notNull(),
    by: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.centre, table.year, table.station] })],
);

export const papers = sqliteTable(
  "papers",
  {
    centre: text().notNull(),
    id: text().notNull(),
    station: text().notNull(),
    kind: text().$type<PaperKind>().notNull(),
    state: text().$type<PaperState>().notNull(),
    submittedAt: text("submitted_at").notNull(),
    paper: text({ mode: "json" }).$type<Paper>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.centre, table.id] }),
    index("papers_time").on(table.centre, table.submittedAt, table.id),
    index("papers_station").on(table.centre, table.station, table.submittedAt),
  ],
);
