import { z } from "zod";
import { TABLE_KEYS } from "./plan-tables.ts";

export const MAX_CELL_LENGTH = 10_000;

export const TableKey = z.enum(TABLE_KEYS);

export const RowId = z.string().regex(/^[\w-]{1,40}$/);

/** Text by column name. Empty cells are left out. */
export const Cells = z.record(z.string().max(50), z.string().max(MAX_CELL_LENGTH));
export type Cells = z.infer<typeof Cells>;

/** The id is unique in its table and follows the row through edits, imports and versions. No file holds it. */
export const BookRow = z.object({ id: RowId, cells: Cells });
export type BookRow = z.infer<typeof BookRow>;

/** A plan as its planners wrote it, with their notes and perhaps their errors. Reading it gives the `Plan`. */
export const Book = z.record(TableKey, z.array(BookRow)).meta({ id: "Book" });
export type Book = z.infer<typeof Book>;

export const PlanProblem = z
  .object({
    severity: z.enum(["error", "warning"]),
    /** A file, a sheet, or the title of a book's table. */
    file: z.string(),
    /** As a spreadsheet numbers it, from 1. A book's first row is 2, below the header. */
    row: z.int().nullable(),
    column: z.string().nullable(),
    /** German, fit to show. */
    cause: z.string(),
    /** The row of the book, if the problem lies in one. */
    anchor: z.object({ table: TableKey, row: RowId }).optional(),
  })
  .meta({ id: "PlanProblem" });
export type PlanProblem = z.infer<typeof PlanProblem>;
