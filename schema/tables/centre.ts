import { isNotNull } from "drizzle-orm";
import { blob, index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Role } from "../access.ts";
import type { AuditAction } from "../accounts.ts";
import type { ChannelKind, DeliveryOutcome } from "../channels.ts";
import type { House } from "../places.ts";

/** Append-only, but for erasure. `entry` is the line as it is exported. */
export const journal = sqliteTable(
  "journal",
  {
    seq: integer().primaryKey(),
    /** Set only for entries that an incident's timeline shows. */
    timeline: text(),
    entry: text().notNull(),
  },
  (table) => [index("journal_timeline").on(table.timeline).where(isNotNull(table.timeline))],
);

/** The journal's entries that erasure has yet to see to. */
export const personalEntries = sqliteTable(
  "personal_entries",
  {
    seq: integer().primaryKey(),
    /** Null for words that belong to no incident. */
    incident: text(),
    /** The period does not begin before this. Null while the incident is known to be live. */
    since: text(),
  },
  (table) => [
    index("personal_entries_incident").on(table.incident),
    index("personal_entries_since").on(table.since).where(isNotNull(table.incident)),
  ],
);

/**
 * The current state, which is all that waking reads. `seq` is the journal's head at the record's last change. An
 * incident's latest changes may lie in one patch beside it.
 */
export const liveRecords = sqliteTable("live_records", {
  key: text().primaryKey(),
  kind: text().$type<"centre" | "unit" | "incident" | "patch">().notNull(),
  seq: integer().notNull(),
  record: text().notNull(),
});

export const retiredIncidents = sqliteTable(
  "retired_incidents",
  { id: text().primaryKey(), seq: integer().notNull(), record: text().notNull(), closedAt: text("closed_at") },
  (table) => [index("retired_incidents_seq").on(table.seq), index("retired_incidents_closed_at").on(table.closedAt)],
);

/** The centre's own copy of each plan that it has worked with, as gzipped JSON. */
export const plans = sqliteTable("plans", {
  version: integer().primaryKey(),
  packed: blob({ mode: "buffer" }).notNull(),
});

/** The reply to each command that came with an Idempotency-Key. */
export const receipts = sqliteTable(
  "receipts",
  {
    key: text().primaryKey(),
    fingerprint: text().notNull(),
    reply: text().notNull(),
    at: text().notNull(),
  },
  (table) => [index("receipts_at").on(table.at)],
);

/** How far each agent's spool has reached the journal. */
export const spoolCursors = sqliteTable("spool_cursors", {
  spool: text().primaryKey(),
  seq: integer().notNull(),
  heardAt: text("heard_at").notNull(),
});

/** What one of two agents has heard and the other has not reported yet. */
export const soleHearings = sqliteTable(
  "sole_hearings",
  {
    id: integer().primaryKey(),
    signal: text().notNull(),
    heardAtMs: integer("heard_at_ms").notNull(),
    spool: text().notNull(),
  },
  (table) => [index("sole_hearings_signal").on(table.signal, table.heardAtMs)],
);

export const outbox = sqliteTable(
  "outbox",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    kind: text().$type<"archive-incident" | "report" | "report-erasure" | "parcel">().notNull(),
    payload: text().notNull(),
    attempts: integer().notNull().default(0),
    dueAt: text("due_at").notNull(),
  },
  (table) => [index("outbox_kind_due_at").on(table.kind, table.dueAt)],
);

/** What waits to be told to neighbours. A newer message about the same matter replaces the older. */
export const neighbourPost = sqliteTable("neighbour_post", {
  id: integer().primaryKey({ autoIncrement: true }),
  neighbour: text().notNull(),
  matter: text().notNull().unique(),
  message: text().notNull(),
  attempts: integer().notNull().default(0),
  dueAt: text("due_at").notNull(),
});

/** Tokens, sign-in links and sessions, known only by their hash. They live here so that dispatch needs no D1. */
export const credentials = sqliteTable("credentials", {
  hash: text().primaryKey(),
  kind: text().$type<"token" | "link" | "session">().notNull(),
  role: text().$type<Role>().notNull(),
  name: text().notNull(),
  expiresAt: text("expires_at"),
  area: text(),
  station: text(),
  createdAt: text("created_at"),
  /** For a person's session: the account, the membership, and the account's session that was traded for it. */
  account: text(),
  member: text(),
  signIn: text("sign_in"),
  /** For a session from a sign-in link: the link's hash. */
  link: text(),
});

/** Who belongs to the centre. The object decides this alone, so that taking access away needs no D1. */
export const members = sqliteTable("members", {
  id: text().primaryKey(),
  account: text().notNull(),
  name: text().notNull(),
  email: text().notNull(),
  role: text().$type<Role>().notNull(),
  area: text(),
  station: text(),
  /** As last heard from the account. */
  secondFactor: integer("second_factor", { mode: "boolean" }).notNull(),
  since: text().notNull(),
});

/** One-time links, known only by their hash: an invitation, or with `member` a way back into that member's account. */
export const invitations = sqliteTable("invitations", {
  hash: text().primaryKey(),
  member: text(),
  name: text().notNull(),
  email: text().notNull(),
  role: text().$type<Role>().notNull(),
  area: text(),
  station: text(),
  /** The account that made it, if a person did. */
  issuer: text(),
  expiresAt: text("expires_at").notNull(),
});

/** Accounts' sessions that may not enter again, whatever D1 still says of them. */
export const endedSignIns = sqliteTable("ended_sign_ins", {
  id: text().primaryKey(),
  expiresAt: text("expires_at").notNull(),
});

export const accessAudit = sqliteTable("access_audit", {
  seq: integer().primaryKey(),
  at: text().notNull(),
  actor: text().notNull(),
  action: text().$type<AuditAction>().notNull(),
  subject: text().notNull(),
  role: text().$type<Role>(),
  area: text(),
  station: text(),
});

/** The run that is in force for each owner: a district, or "" for the admins. */
export const addressImports = sqliteTable("address_imports", {
  owner: text().primaryKey(),
  run: integer().notNull(),
  addresses: integer().notNull(),
  streets: integer().notNull(),
  importedAt: text("imported_at").notNull(),
  author: text().notNull(),
});

export const streets = sqliteTable(
  "streets",
  {
    id: integer().primaryKey(),
    owner: text().notNull(),
    run: integer().notNull(),
    name: text().notNull(),
    locality: text().notNull(),
    municipality: text().notNull(),
    town: text().notNull(),
    postcode: text().notNull(),
    houses: text({ mode: "json" }).$type<House[]>().notNull(),
  },
  (table) => [index("streets_run").on(table.owner, table.run)],
);

/** The brigades' channels. They lie here so that an alarm needs no D1 to find them. */
export const channels = sqliteTable("channels", {
  id: text().primaryKey(),
  station: text().notNull(),
  kind: text().$type<ChannelKind>().notNull(),
  target: text().notNull(),
  /** All of its settings, encrypted. */
  sealed: text().notNull(),
  createdAt: text("created_at").notNull(),
  createdBy: text("created_by").notNull(),
  last: text({ mode: "json" }).$type<DeliveryOutcome & { at: string }>(),
});
