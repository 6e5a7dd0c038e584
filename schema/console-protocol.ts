import { z } from "zod";
import { Instant } from "./basics.ts";
import { Line } from "./journal.ts";
import { Records } from "./state.ts";

/**
 * What `GET /socket` sends. A client that reconnects with `?after=<seq>&hash=<hash>` of its last message gets one
 * update with all that it missed, or else a snapshot. Clients send nothing but the heartbeat: commands go over HTTP.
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
});
export type ConsoleMessage = z.infer<typeof ConsoleMessage>;
