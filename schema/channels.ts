import { z } from "zod";
import { Id, Instant, Name } from "./basics.ts";
import { event } from "./event.ts";

export const MAX_CHANNELS_PER_STATION = 8;

export const ChannelKind = z.enum(["fax", "sms", "divera", "alamos", "webhook"]);
export type ChannelKind = z.infer<typeof ChannelKind>;

const Secret = z
  .string()
  .trim()
  .regex(/^[!-~]{1,300}$/, "Erwartet werden bis zu 300 Zeichen ohne Leerzeichen und Umlaute");
const Phone = z
  .string()
  .regex(/^\+(?!490|430)[1-9]\d{6,14}$/, "Erwartet wird eine Nummer wie +499971123456, ohne 0 nach der Ländervorwahl");
const Address = z.string().trim().min(1).max(500);

/** `secret` is stored encrypted, and never given out again. */
export const NewChannel = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("fax"),
    number: Phone,
    faxline: z
      .string()
      .regex(/^f\d{1,4}$/)
      .default("f0"),
    tokenId: Secret,
    secret: Secret,
  }),
  z.object({ kind: z.literal("sms"), numbers: z.array(Phone).min(1).max(100), secret: Secret }),
  z.object({ kind: z.literal("divera"), ric: Name, secret: Secret }),
  z.object({ kind: z.literal("alamos"), url: Address, unit: Name.optional(), secret: Secret }),
  z.object({ kind: z.literal("webhook"), url: Address, secret: Secret.min(16) }),
]);
export type NewChannel = z.infer<typeof NewChannel>;
export type ChannelOf<Kind extends ChannelKind> = Extract<NewChannel, { kind: Kind }>;

/** `target` says where it leads: a number, or a host. */
export const Channel = z.object({
  id: Id,
  station: Id,
  kind: ChannelKind,
  target: z.string(),
  createdAt: Instant,
  createdBy: z.string(),
});
export type Channel = z.infer<typeof Channel>;

export const DeliveryOutcome = z.object({ state: z.enum(["sent", "failed"]), detail: z.string().max(300).nullable() });
export type DeliveryOutcome = z.infer<typeof DeliveryOutcome>;

export const ChannelsReply = z.object({
  channels: z.array(Channel.extend({ last: DeliveryOutcome.extend({ at: Instant }).nullable() })),
});
export type ChannelsReply = z.infer<typeof ChannelsReply>;

/** One alarm on one channel. "sent" means that the gateway took it; a fax, that it arrived. */
export const Delivery = z.object({
  id: Id,
  station: Id,
  channel: Id,
  kind: ChannelKind,
  /** It corrects the keyword or place of an earlier one. */
  isUpdate: z.boolean(),
  state: z.enum(["queued", "sent", "failed"]),
  queuedAt: Instant,
  detail: z.string().nullable(),
});
export type Delivery = z.infer<typeof Delivery>;

export const DELIVERY_EVENTS = [
  event("DeliveriesQueued", { incident: Id, deliveries: z.array(Delivery) }),
  event("DeliveryEnded", { incident: Id, delivery: Id, ...DeliveryOutcome.shape }),
] as const;
