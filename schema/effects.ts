import { z } from "zod";
import { Id, Name, Position } from "./basics.ts";
import { Zone } from "./plan.ts";
import { DraftQuery } from "./workshop.ts";

const Whole = z.coerce.number().int().min(0);

/** With `away`, the draft without that unit is held against the draft with it. */
const EffectsQuery = DraftQuery.extend({ away: Id.optional() });

/** `from` is the `next` of the page before. With `revision`, a draft that has changed since is refused. */
export const ComparisonQuery = EffectsQuery.extend({ from: Whole.default(0), revision: Whole.optional() });
export type ComparisonQuery = z.infer<typeof ComparisonQuery>;

/** How a proposal differs, with every unit at home. Units are given by name. */
export const Difference = z.object({
  added: z.array(z.string()),
  removed: z.array(z.string()),
  /** Needs that can no longer be met. */
  shortfalls: z.array(z.string()),
  /** All else, in German: loops, measures, the local brigade. */
  notes: z.array(z.string()),
});
export type Difference = z.infer<typeof Difference>;

/** `calls` are the Stichwörter that differ so, with the occasion if not on every one: "B 3 (Mo–Fr 06:00–18:00 Uhr)". */
export const ZoneDifference = Difference.extend({ zone: Name, calls: z.array(z.string()) });
export type ZoneDifference = z.infer<typeof ZoneDifference>;

export const ComparisonPage = z.object({
  revision: z.int(),
  /** Of both plans together. `next` of them are done, or all if it is null. */
  zones: z.int(),
  next: z.int().nullable(),
  /** Pairs of Stichwort and zone on this page, and those among them that differ. */
  compared: z.int(),
  differing: z.int(),
  differences: z.array(ZoneDifference),
});
export type ComparisonPage = z.infer<typeof ComparisonPage>;

/** `need` is one link of a chain, such as "DLK". Without it, the first unit is meant. */
export const ReachQuery = EffectsQuery.extend({ need: z.string().trim().min(1).max(200).optional() });
export type ReachQuery = z.infer<typeof ReachQuery>;

/** Counted from the call. `isEstimate` unless the planner's table has the travel time. */
export const Arrival = z.object({ seconds: z.int(), unit: Name, isEstimate: z.boolean() });
export type Arrival = z.infer<typeof Arrival>;

export const ZoneReach = Zone.pick({ id: true, name: true, outline: true }).extend({
  position: Position,
  /** Null where the need cannot be met. */
  arrival: Arrival.nullable(),
  /** Left out where there is nothing to compare with. */
  before: Arrival.nullable().optional(),
});
export type ZoneReach = z.infer<typeof ZoneReach>;

export const ReachReply = z.object({
  helpWithinSeconds: z.int(),
  /** From the call to the alarm, as the profile allows it. Each arrival includes it. */
  dispatchSeconds: z.int(),
  zones: z.array(ZoneReach),
  /** The vehicles that can be named as `away`. */
  vehicles: z.array(z.object({ id: Id, name: Name, type: Name })),
});
export type ReachReply = z.infer<typeof ReachReply>;
