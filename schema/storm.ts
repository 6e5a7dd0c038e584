import { z } from "zod";
import { Id, Instant } from "./basics.ts";

/** A district whose Kreiseinsatzzentrale is working. */
export const Storm = z.object({ district: Id, since: Instant });
export type Storm = z.infer<typeof Storm>;

/** Set on an incident while it lies with a Kreiseinsatzzentrale. */
export const StormWork = z.object({ district: Id });
export type StormWork = z.infer<typeof StormWork>;

export const STORM_EVENTS = [] as const;
