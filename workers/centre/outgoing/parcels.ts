import type { Id, Instant } from "../../../schema/basics.ts";
import type { AlarmSheet } from "../../../schema/stations.ts";
import { sheetOf } from "../../dispatch/stations/sheet.ts";
import type { Commit, Ledger } from "../ledger.ts";

/** An alarm for one channel, with all that sending it takes. */
export interface Parcel {
  centre: Id;
  channel: Id;
  /** The channel's settings. Null if it has been removed. */
  sealed: string | null;
  /** Null for a trial of the channel. */
  delivery: Id | null;
  /** An earlier alarm for this incident has got through on this channel. */
  isFurther: boolean;
  queuedAt: Instant;
  sheet: AlarmSheet;
}

/** A channel's own object. It answers once it has stored the parcel. */
export interface ChannelPost extends Rpc.DurableObjectBranded {
  take(parcel: Parcel): Promise<void>;
}

export function parcelsFor(centre: Id, ledger: Ledger, { entries, changes }: Commit): Parcel[] {
  return entries.flatMap(({ event }) => {
    const incident = event.type === "DeliveriesQueued" && changes.incidents.find(({ id }) => id === event.incident);
    if (!incident) return [];
    return event.deliveries.map(({ id, channel, station, isUpdate, queuedAt }): Parcel => {
      const onChannel = incident.deliveries?.filter((each) => each.channel === channel) ?? [];
      const isFurther = onChannel.some(({ state }) => state === "sent");
      const isAlarmThrough = onChannel.findLast((each) => each.state === "sent" || !each.isUpdate)?.state === "sent";
      const sheet = sheetOf(ledger.context().index, incident, station, ledger.addresses.postcodeOf);
      const sealed = ledger.channels.at(station).find((each) => each.id === channel)?.sealed ?? null;
      // A change to an alarm that has not got through is the alarm.
      return {
        centre,
        channel,
        sealed,
        delivery: id,
        isFurther,
        queuedAt,
        sheet: { ...sheet, isUpdate: isUpdate && isAlarmThrough },
      };
    });
  });
}
