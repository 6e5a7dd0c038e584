import { z } from "zod";
import { Actor } from "./access.ts";
import { Id, Instant } from "./basics.ts";
import { CentreEvent } from "./events.ts";

/** How a fact reached the centre. */
export const Source = z.enum(["console", "api", "radio", "emergency", "neighbour", "timer", "system"]);
export type Source = z.infer<typeof Source>;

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
    hash: z.string(),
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
