import { z } from "zod";
import { AidUnit, Ask, Revision } from "./aid.ts";
import { Id, Instant, Name, Position, Priority, StatusDigit } from "./basics.ts";
import { Equipment, Station, Unit, UnitType } from "./plan.ts";

export const MAX_SHARED_TEXT = 4000;

const Line = z.string().max(700);

/** A call in terms that need no common plan. It has a position, words for its place, or both. */
export const SharedCall = z.object({
  keywordName: Name,
  phrase: Line.nullable(),
  priority: Priority,
  /** Object, address and place on one line. */
  label: Line,
  position: Position.nullable(),
  address: Line.nullable(),
  object: Line.nullable(),
  caller: Line.nullable(),
  callerNumber: Line.nullable(),
  notes: z.string().max(MAX_SHARED_TEXT).nullable(),
  calledAt: Instant,
  exercise: z.literal(true).optional(),
});
export type SharedCall = z.infer<typeof SharedCall>;

/**
 * What centres tell each other. Each message may come twice, late or out of order: those about aid hold the sender's
 * whole view of the matter, and the receiver keeps the highest revision.
 */
export const NeighbourMessage = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("aid-wish"),
    incident: Id,
    number: z.string().max(100),
    revision: Revision,
    call: SharedCall,
    asks: z.array(Ask.pick({ units: true, text: true, askedAt: true }).extend({ withdrawn: z.boolean() })),
    sentHome: z.array(z.int()),
    ended: z.boolean(),
  }),
  z.object({
    type: z.literal("aid-state"),
    /** The incident of the centre that asked. */
    incident: Id,
    revision: Revision,
    asks: z.array(Ask.pick({ units: true, state: true, detail: true })),
    units: z.array(AidUnit),
  }),
  /** A status that a lent unit gave by voice on the channel of the centre that asked. */
  z.object({ type: z.literal("aid-status"), incident: Id, unit: Id, status: StatusDigit, at: Instant }),
  z.object({
    type: z.literal("offer"),
    sharedId: z.uuid(),
    number: z.string().max(100).nullable(),
    call: SharedCall,
    offeredAt: Instant,
    withdrawn: z.boolean(),
  }),
  z.object({
    type: z.literal("offer-answer"),
    sharedId: z.uuid(),
    accepted: z.boolean(),
    number: z.string().max(100).nullable(),
    detail: z.string().max(2000).nullable(),
    at: Instant,
  }),
  /** `about` is a handover's shared id, or for aid the incident of the centre that asked. */
  z.object({
    type: z.literal("note"),
    about: Id,
    id: z.string().max(100),
    text: z.string().max(MAX_SHARED_TEXT),
    at: Instant,
  }),
]);
export type NeighbourMessage = z.infer<typeof NeighbourMessage>;
export type NeighbourMessageOf<Type extends NeighbourMessage["type"]> = Extract<NeighbourMessage, { type: Type }>;

/** The part of a plan that a standing agreement opens to a neighbour. */
export const Catalogue = z.object({
  stations: z.array(Station),
  unitTypes: z.array(UnitType),
  equipment: z.array(Equipment),
  units: z.array(Unit),
});
export type Catalogue = z.infer<typeof Catalogue>;

/** Each centre sends this after a change and twice a minute, and gets the other's in reply. */
export const Share = z.object({
  /** Of the sender's catalogue, and of the receiver's as the sender has it. */
  digest: z.string(),
  knows: z.string().nullable(),
  /** Left out where the receiver is thought to have it. */
  catalogue: Catalogue.optional(),
  /** One character for each unit of the catalogue: its status digit, and "1" if it is available. */
  statuses: z.string(),
  available: z.string(),
  revision: Revision,
});
export type Share = z.infer<typeof Share>;
