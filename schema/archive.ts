import { z } from "zod";
import { IncidentsReply } from "./replies.ts";

const Day = z.iso.date("Erwartet wird ein Datum wie 2027-03-01");

/** `from` and `until` are days of opening by the centre's clock, both included. `before` is the `next` of the page before. */
export const ArchiveQuery = z.object({
  text: z.string().max(200).default(""),
  from: Day.optional(),
  until: Day.optional(),
  before: z.string().max(20).optional(),
});
export type ArchiveQuery = z.infer<typeof ArchiveQuery>;

/** With `next`, older incidents may match too, however short this page is. */
export const ArchiveReply = IncidentsReply.extend({ next: z.string().optional() });
export type ArchiveReply = z.infer<typeof ArchiveReply>;
