import { z } from "zod";
import { Actor } from "./access.ts";
import { Id, Instant } from "./basics.ts";
import { CentreEvent } from "./events.ts";

/** How a fact reached the centre. */
export const Source = z.enum(["console", "api", "radio", "emergency", "neighbour", "timer", "system"]);
export type Source = z.infer<typeof Source>;

/** An export's first entry, and its last. */
export const ExportRange = z.strictObject({
  from: z.int().positive(),
  head: z.strictObject({ seq: z.int().min(0), hash: z.string() }),
});
export type ExportRange = z.infer<typeof ExportRange>;

export const Entry = z
  .object({
    seq: z.int().positive(),
    at: Instant,
    /** When it happened, if that was in emergency mode and so before `at`. A replay goes by this time. */
    occurredAt: Instant.optional(),
    actor: Actor,
    source: Source,
    incident: Id.nullable(),
    event: CentreEvent,
    /** The event in German, or null for bookkeeping that no timeline shows. */
    text: z.string().nullable(),
    previous: z.string(),
    /** Until erasure: what it will put in place of the personal parts, by path, such as "event.call.caller". */
    personal: z.object({ salt: z.string(), blanks: z.record(z.string(), z.unknown()) }).optional(),
    /** After erasure: the digest of the entry as it was. */
    erased: z.string().optional(),
    hash: z.string(),
    /** Only on the first line of an export, and outside the hash. */
    export: ExportRange.optional(),
  })
  .meta({ id: "JournalEntry" });
export type Entry = z.infer<typeof Entry>;

/** An entry as a timeline shows it. */
export const Line = z.object({
  seq: z.int(),
  at: Instant,
  actor: z.string(),
  incident: Id.nullable(),
  type: z.string(),
  /** It happened in emergency mode, at `at`, and was entered later. */
  emergency: z.boolean().optional(),
  /** The entry that this one corrects. */
  corrects: z.int().optional(),
  text: z.string(),
});
export type Line = z.infer<typeof Line>;
