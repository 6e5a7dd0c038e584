import { z } from "zod";
import { Id, Instant, StatusDigit } from "./basics.ts";

/** "asked" has no answer yet; "waiting" lies with the owner's dispatcher. */
export const AskState = z.enum(["asked", "waiting", "granted", "refused", "withdrawn"]);
export type AskState = z.infer<typeof AskState>;

/** One request to a neighbour: for units by their ids there, all or none, or else for what the text says. */
export const Ask = z.object({
  units: z.array(z.object({ id: Id, name: z.string().max(200) })).max(50),
  text: z.string().max(2000).nullable(),
  askedAt: Instant,
  state: AskState,
  /** Why it was refused. */
  detail: z.string().max(1000).nullable(),
});
export type Ask = z.infer<typeof Ask>;

/** A neighbour's unit on an incident, as its owner last reported it. "lost" was promised and does not come. */
export const AidUnit = z.object({
  unit: Id,
  name: z.string().max(200),
  callSign: z.string().max(200).nullable(),
  type: z.string().max(200),
  status: StatusDigit,
  progress: z.enum(["alarmed", "confirmed", "en-route", "on-scene", "turned-back", "finished", "lost"]),
  /** Why it is lost. */
  detail: z.string().max(300).nullable(),
  alarmedAt: Instant,
  enRouteAt: Instant.nullable(),
  onSceneAt: Instant.nullable(),
});
export type AidUnit = z.infer<typeof AidUnit>;

/** Orders one sender's messages about one matter: a later one compares higher as a string. */
export const Revision = z.string().max(60);

/** What an incident has asked of one neighbour. Both lists only grow, so a place in them is a lasting name. */
export const Aid = z.object({
  neighbour: Id,
  asks: z.array(Ask),
  units: z.array(AidUnit),
  /** Places in `units` that this centre no longer needs. */
  sentHome: z.array(z.int()),
  /** Ids, as the owner has them, of units whose absence a dispatcher has dealt with. */
  replaced: z.array(Id),
  /** Of the owner's last message. */
  revision: Revision,
});
export type Aid = z.infer<typeof Aid>;

/** The owner's side: an incident of its own that holds the units which a neighbour has asked for. */
export const Loan = z.object({
  neighbour: Id,
  /** The neighbour's incident. */
  incident: Id,
  number: z.string(),
  asks: z.array(Ask),
  /** The neighbour has closed its incident. */
  ended: z.boolean(),
  revision: Revision,
});
export type Loan = z.infer<typeof Loan>;

/** The incident stays the sender's unless this is "accepted". */
export const HandoverState = z.enum(["offered", "accepted", "declined", "withdrawn"]);
export type HandoverState = z.infer<typeof HandoverState>;

/** One attempt to pass an incident on, as sender and receiver each keep it. */
export const Handover = z.object({
  neighbour: Id,
  /** Names it between the two centres. */
  sharedId: z.uuid(),
  state: HandoverState,
  offeredAt: Instant,
  /** The incident's number at the other centre. */
  number: z.string().max(100).nullable(),
  /** Why it was declined. */
  detail: z.string().max(2000).nullable(),
});
export type Handover = z.infer<typeof Handover>;
