import { z } from "zod";
import { Instant } from "./basics.ts";
import { CentreId } from "./commands.ts";

/** Of the file's layout. The tables have versions of their own. */
export const BACKUP_FORMAT = 1;
export const MAX_ROWS_PER_PART = 1000;
/** A part is closed at half a megabyte, but its last row may have two, and more as JSON. */
export const MAX_PART_BYTES = 8 * 1024 * 1024;
const MAX_COLUMNS = 100;

/** Safe to put into SQL between quotes. */
const SqlName = z.string().regex(/^[a-zA-Z_]\w{0,99}$/);
const Columns = z.array(SqlName).min(1).max(MAX_COLUMNS);

/** `unsealed` is what a deployment keeps encrypted under its AUTH_SECRET. */
export const Cell = z.union([
  z.string(),
  z.number(),
  z.null(),
  z.strictObject({ base64: z.string() }),
  z.strictObject({ unsealed: z.string() }),
]);
export type Cell = z.infer<typeof Cell>;

export const Rows = z
  .object({ table: SqlName, columns: Columns, rows: z.array(z.array(Cell)).max(MAX_ROWS_PER_PART) })
  .refine(({ columns, rows }) => rows.every(({ length }) => length === columns.length), {
    error: "Jede Zeile braucht einen Wert je Spalte",
  });
export type Rows = z.infer<typeof Rows>;

export const ObjectStore = z.enum(["centre", "workshop", "ucri"]);
export type ObjectStore = z.infer<typeof ObjectStore>;

/** One line of the file, and one step of a restore, which is written whole or not at all. */
export const BackupPart = z.object({
  store: z.enum([...ObjectStore.options, "database", "accounts"]),
  tables: z.array(Rows).max(10),
});
export type BackupPart = z.infer<typeof BackupPart>;

/** The file's first line. */
export const BackupHeader = z.object({
  leitfeuerBackup: z.literal(BACKUP_FORMAT),
  centre: CentreId,
  at: Instant,
  /** The journal's last entry. */
  head: z.object({ seq: z.int().min(0), hash: z.string().max(64) }),
  /** How many of its migrations the centre's object had been through. */
  migrations: z.int().min(1),
  /** The columns of each table in D1. */
  database: z.record(SqlName, Columns),
});
export type BackupHeader = z.infer<typeof BackupHeader>;

/** Where a backup goes on. Its client hands it back as it came. */
export const BackupCursor = z.object({
  store: z.enum([...ObjectStore.options, "database"]),
  cut: z.uuid().nullable(),
  table: z.int().min(0),
  after: z.array(z.union([z.string(), z.number()])).max(10),
});
export type BackupCursor = z.infer<typeof BackupCursor>;

export const BackupBegun = z.object({ header: BackupHeader, next: BackupCursor });
export type BackupBegun = z.infer<typeof BackupBegun>;

export const BackupStep = z.object({ parts: z.array(BackupPart), next: BackupCursor.nullable() });
export type BackupStep = z.infer<typeof BackupStep>;

/** Beginning again ends the run before. */
export const RestoreRun = z.object({ run: z.uuid() });
export const RestorePart = RestoreRun.extend({ part: BackupPart });

/** The addresses that another account of this deployment has already. */
export const PartRestored = z.object({ takenAddresses: z.array(z.string()) });
export type PartRestored = z.infer<typeof PartRestored>;

export const CentreRestored = z.object({ planVersion: z.int() });
