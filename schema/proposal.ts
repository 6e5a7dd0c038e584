import { z } from "zod";
import { Id } from "./basics.ts";
import { Measure, Trait } from "./plan.ts";

export const ProposedNeed = z.object({
  id: Id,
  label: z.string(),
  kind: z.enum(["local", "equipment", "vehicle", "officer", "service", "group"]),
  required: z.number(),
  /** Never more than `required`. Includes `present`. */
  covered: z.number(),
  /** What the units already on the incident cover. */
  present: z.number(),
  measuredIn: z.string().nullable(),
});
export type ProposedNeed = z.infer<typeof ProposedNeed>;

export const ProposedUnit = z.object({
  id: Id,
  station: Id,
  /** Set for a neighbour's unit. `GET /neighbours` has its name. */
  neighbour: Id.optional(),
  reasons: z.array(z.string()),
  /** The equipment that it goes for, if any. */
  brings: z.array(z.string()).optional(),
  /** By need id. For equipment it is all that the unit carries, even past what is required. */
  covers: z.record(z.string(), z.number()),
  /** Turn-out time plus travel, from the plan's table or else estimated. */
  arrivalSeconds: z.number(),
});
export type ProposedUnit = z.infer<typeof ProposedUnit>;

export const PassedOver = z.object({
  id: Id,
  station: Id,
  cause: z.enum(["unavailable", "swapped", "not-needed"]),
  reason: z.string(),
});
export type PassedOver = z.infer<typeof PassedOver>;

export const Shortfall = z.object({ need: Id, missing: z.number(), text: z.string() });
export type Shortfall = z.infer<typeof Shortfall>;

export const Proposal = z
  .object({
    keyword: Id.nullable(),
    zone: Id,
    /** Stations in order, as far as the search went. */
    order: z.array(Id),
    /** Stations to alarm. The local brigade is among them even when none of its units is available. */
    stations: z.array(Id),
    needs: z.array(ProposedNeed),
    units: z.array(ProposedUnit),
    passedOver: z.array(PassedOver),
    shortfalls: z.array(Shortfall),
    /** An exercise that is announced at the place. */
    warnings: z.array(z.string()).optional(),
    measures: z.array(Measure),
    remarks: z.array(z.string()),
    traits: z.array(Trait),
  })
  .meta({ id: "Proposal" });
export type Proposal = z.infer<typeof Proposal>;
