import { z } from "zod";
import { Id, Instant } from "./basics.ts";
import { Line } from "./journal.ts";
import { Records } from "./state.ts";

/**
 * Each change is a field's new value; with `index` that of one item of a list, which may lengthen it; with `member`
 * too, that of one member of the item. With `drop` the item leaves its list. The changes apply in their order.
 */
export const IncidentPatch = z.object({
  id: Id,
  changes: z.array(
    z.object({
      field: z.string(),
      index: z.int().optional(),
      member: z.string().optional(),
      value: z.unknown().optional(),
      drop: z.literal(true).optional(),
    }),
  ),
});
export type IncidentPatch = z.infer<typeof IncidentPatch>;

/**
 * What `GET /socket` sends. A client that reconnects with `?after=<seq>&hash=<hash>` of its last message gets one
 * update with all that it missed, or else a snapshot. Clients send only `PING` and `READ`: commands go over HTTP.
 */
export const ConsoleMessage = Records.extend({
  /** A snapshot replaces all that the client knows; an update replaces the records that it holds. */
  type: z.enum(["snapshot", "update"]),
  /** The journal's last entry. */
  seq: z.int(),
  hash: z.string(),
  /** The centre's clock, for countdowns. */
  now: Instant,
  /** In an update, the new timeline lines; in a snapshot, the centre's latest. */
  lines: z.array(Line),
  /** What `GET /neighbours` says has changed, and with it perhaps a proposal. */
  neighboursChanged: z.boolean().optional(),
  /** Changes to open incidents that the client has, so that a status stays small however large its incident is. */
  patches: z.array(IncidentPatch).optional(),
});
export type ConsoleMessage = z.infer<typeof ConsoleMessage>;
