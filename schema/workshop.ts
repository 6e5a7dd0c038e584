import { z } from "zod";
import { Id, Instant, Name } from "./basics.ts";
import { Book, BookRow, Cells, PlanProblem, RowId, TableKey } from "./book.ts";

const MAX_EDITS_PER_REQUEST = 500;

/** Each district has one draft, and the centre's admins have one of the whole plan. An admin may name a district's. */
export const DraftQuery = z.object({ area: Id.optional() });

/** A top area of the plan. Null in its place stands for the admins' draft. */
export const District = z.object({ id: Id, name: Name });
export type District = z.infer<typeof District>;

const RowRef = z.object({ table: TableKey, row: RowId });

/** How a row differs from the plan in force. `before` is null for a new row, `after` for a deleted one. */
export const RowChange = RowRef.extend({
  before: Cells.nullable(),
  after: Cells.nullable(),
  /** It stands elsewhere in its table. Its cells may be the same. */
  isMoved: z.literal(true).optional(),
});
export type RowChange = z.infer<typeof RowChange>;

/** Since the draft changed this row, another publication has changed it otherwise. Null stands for a deleted row. */
export const Conflict = RowRef.extend({ mine: Cells.nullable(), theirs: Cells.nullable() });
export type Conflict = z.infer<typeof Conflict>;

/** A Stichwort of the catalogue or the plan for which nothing would be proposed. */
export const ChainlessKeyword = z.object({
  /** As the catalogue spells it, or else as Stichwörter does. */
  name: z.string(),
  /** Its row in Stichwörter, whose chain is empty. Null if only the catalogue has it. */
  row: RowId.nullable(),
  /** Its rows in Katalog. */
  entries: z.array(z.object({ row: RowId, code: z.string(), phrase: z.string() })),
});
export type ChainlessKeyword = z.infer<typeof ChainlessKeyword>;

/** A draft always rests on the plan in force: what others publish flows into it. */
export const DraftState = z.object({
  district: District.nullable(),
  /** Rises with every change of the draft or of the plan beneath it. */
  revision: z.int(),
  /** 0 for a centre without a plan. */
  baseVersion: z.int(),
  changedAt: Instant.nullable(),
  changedBy: z.string().nullable(),
  changes: z.array(RowChange),
  conflicts: z.array(Conflict),
  problems: z.array(PlanProblem),
  /** Tables that this draft may not change at all, and rows of other districts. */
  lockedTables: z.array(TableKey),
  lockedRows: z.partialRecord(TableKey, z.array(RowId)),
  chainless: z.array(ChainlessKeyword),
});
export type DraftState = z.infer<typeof DraftState>;

export const RevisionReply = DraftState.pick({ revision: true });

export const DraftReply = DraftState.extend({ book: Book });
export type DraftReply = z.infer<typeof DraftReply>;

/** `seen` is the row as the editor last read it. If it has changed since, the request is refused with `edit-conflict`. */
export const Edit = z.discriminatedUnion("action", [
  /** The client chooses the id, so that repeating the request adds nothing. `after` null is the top; left out, the end. */
  RowRef.extend({ action: z.literal("add"), cells: Cells, after: RowId.nullable().optional() }),
  /** Replaces all cells. A new name is carried into the rows that refer to the old one. */
  RowRef.extend({ action: z.literal("change"), cells: Cells, seen: Cells }),
  RowRef.extend({ action: z.literal("delete"), seen: Cells }),
  RowRef.extend({ action: z.literal("move"), after: RowId.nullable() }),
  /** Back to the row of the plan in force. This also settles a conflict. */
  RowRef.extend({ action: z.literal("revert") }),
  /** Settles a conflict for the draft's row. */
  RowRef.extend({ action: z.literal("insist") }),
]);
export type Edit = z.infer<typeof Edit>;

/** All edits are made, or none. An edit that leaves the plan faulty is made, and the fault is listed. */
export const EditDraft = z.object({ edits: z.array(Edit).min(1).max(MAX_EDITS_PER_REQUEST) });
export type EditDraft = z.infer<typeof EditDraft>;

/** `tables` holds, whole, each table that the edits touched. If `revision` rose by more than one, read the draft anew. */
export const EditedReply = DraftState.extend({ tables: z.partialRecord(TableKey, z.array(BookRow)) });
export type EditedReply = z.infer<typeof EditedReply>;

/** The files travel as multipart/form-data. They replace the tables that they hold. */
export const ImportQuery = DraftQuery.extend({
  /** Also empties the tables that they do not hold. */
  whole: z.stringbool().default(false),
  /** Takes files with faulty cells into the draft, to be corrected there. */
  withErrors: z.stringbool().default(false),
});
export type ImportQuery = z.infer<typeof ImportQuery>;

/** Comes with status 200 if the files were taken, and as members of an `invalid-plan` problem if not. */
export const ImportReport = z.object({
  tables: z.array(z.object({ table: TableKey, file: z.string(), rows: z.int() })),
  problems: z.array(PlanProblem),
  /** Whether `withErrors` would take them. */
  isMendable: z.boolean(),
});
export type ImportReport = z.infer<typeof ImportReport>;

/** "csv" is a zip archive with a file per table. */
export const FormatQuery = DraftQuery.extend({ format: z.enum(["xlsx", "csv"]).default("xlsx") });

export const ReadChain = z.object({ kind: z.enum(["chain", "load", "change"]), text: z.string().max(4000) });
export type ReadChain = z.infer<typeof ReadChain>;

/** One entry for each link, in the order written. `reading` says in German what it asks for; `fault` why it has none. */
export const ChainReading = z.object({
  links: z.array(
    z.object({
      text: z.string(),
      reading: z.string().nullable(),
      /** Such as the types that will do. */
      detail: z.string().nullable(),
      fault: z.string().nullable(),
    }),
  ),
  /** What is wrong with the whole. */
  faults: z.array(z.string()),
});
export type ChainReading = z.infer<typeof ChainReading>;

const Note = z.string().trim().min(1).max(500);

/** `revision` is the one that was checked; any other is refused. With `at` the draft is set aside until then. */
export const PublishDraft = z.object({
  revision: z.int(),
  note: Note,
  at: z.iso.datetime({ offset: true }).optional(),
});
export type PublishDraft = z.infer<typeof PublishDraft>;

export const RollBack = z.object({ note: Note });

/** For files that are published as they are, past the drafts. */
export const PublishQuery = z.object({ note: Note.optional(), at: PublishDraft.shape.at });
export type PublishQuery = z.infer<typeof PublishQuery>;

export const PlanVersion = z.object({
  version: z.int(),
  publishedAt: Instant,
  author: z.string(),
  digest: z.string(),
  note: z.string().nullable(),
  /** The name of the district whose draft it was. */
  district: z.string().nullable(),
  /** The version that it brought back. */
  restores: z.int().nullable(),
});
export type PlanVersion = z.infer<typeof PlanVersion>;

/** A draft that waits for its time. It is then merged into whatever plan is in force. */
export const Scheduled = z.object({
  id: Id,
  at: Instant,
  author: z.string(),
  note: z.string(),
  district: District.nullable(),
  changes: z.int(),
  /** Why it is overdue, or will be as things stand. In German. */
  hindrance: z.string().nullable(),
});
export type Scheduled = z.infer<typeof Scheduled>;

export const Publication = z.object({ published: PlanVersion.nullable(), scheduled: Scheduled.nullable() });
export type Publication = z.infer<typeof Publication>;

/** `problems` are warnings. */
export const PublishedFiles = Publication.extend({ problems: z.array(PlanProblem) });

/** Versions newest first; the first is in force. */
export const PlanVersionsReply = z.object({ versions: z.array(PlanVersion), scheduled: z.array(Scheduled) });
export type PlanVersionsReply = z.infer<typeof PlanVersionsReply>;

export const BookReply = z.object({ version: z.int(), book: Book });
export type BookReply = z.infer<typeof BookReply>;

/** Without `against`, a version is held against the one before. */
export const ChangesQuery = z.object({ against: z.string().max(9).optional() });

export const ChangesReply = z.object({ changes: z.array(RowChange) });
export type ChangesReply = z.infer<typeof ChangesReply>;
