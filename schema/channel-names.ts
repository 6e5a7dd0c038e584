import type { ChannelKind, Delivery } from "./channels.ts";

export const CHANNEL_NAMES: Record<ChannelKind, string> = {
  fax: "Fax",
  sms: "SMS",
  divera: "DIVERA",
  alamos: "Alamos",
  webhook: "Webhook",
};

/** The last on each channel, which takes the place of those before it. */
export function latestDeliveries(deliveries: Delivery[] = []): Delivery[] {
  return [...new Map(deliveries.map((delivery) => [delivery.channel, delivery])).values()];
}
