import type { Id } from "../../../schema/basics.ts";
import { CHANNEL_NAMES, latestDeliveries } from "../../../schema/channel-names.ts";
import type { Channel, Delivery, DeliveryOutcome } from "../../../schema/channels.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Context } from "../context.ts";
import { isAtWork } from "../state/assignments.ts";
import { AT_ONCE, action, type Obligation } from "../tasks/obligation.ts";
import { addSeconds } from "../time.ts";

/** A fax is dialled and sent, perhaps twice. */
const FAX_WITHIN_SECONDS = 300;
const OTHERS_WITHIN_SECONDS = 90;

type Way = Pick<Channel, "id" | "station" | "kind">;

/** Ids rise with the time, so that none recurs after a restore and is taken for a repeat by its channel. */
function queue({ now }: Context, incident: Incident, ways: readonly Way[], isUpdate: boolean): CentreEvent[] {
  const first = Math.max(Date.parse(now), Number(incident.deliveries?.at(-1)?.id ?? 0) + 1);
  const deliveries = ways.map(
    ({ id: channel, station, kind }, at): Delivery => ({
      id: `${first + at}`,
      station,
      channel,
      kind,
      isUpdate,
      state: "queued",
      queuedAt: now,
      detail: null,
    }),
  );
  return deliveries.length > 0 ? [{ type: "DeliveriesQueued", incident: incident.id, deliveries }] : [];
}

/** The Alarmfax goes out with the alarm (Dienstanweisung ILS Donau-Iller, 1.1.2), and again if it no longer holds. */
export function deliverySequel(context: Context, event: CentreEvent): CentreEvent[] {
  if (event.type !== "Alarmed" && event.type !== "CallCorrected") return [];
  const incident = context.state.incident(event.incident);
  const waysOf = (stations: Id[]): Way[] => stations.flatMap((station) => context.channelsAt?.(station) ?? []);
  if (!incident) return [];
  if (event.type === "Alarmed")
    return queue(context, incident, waysOf(event.stations.filter((each) => each !== event.byCommander)), false);
  const { location, keyword, priority } = event.change;
  if (incident.state !== "open" || (location ?? keyword ?? priority) === undefined) return [];
  const isOnItsWay = (station: Id): boolean => {
    const own = incident.assignments.filter((each) => each.station === station);
    return own.length === 0 || own.some((each) => isAtWork(each) && each.onSceneAt === null);
  };
  const told = new Set(incident.deliveries?.map(({ station }) => station));
  return queue(context, incident, waysOf([...told].filter(isOnItsWay)), true);
}

export function endDelivery({ state }: Context, incident: Id, delivery: Id, outcome: DeliveryOutcome): CentreEvent[] {
  const isAwaited = state
    .incident(incident)
    ?.deliveries?.some((each) => each.id === delivery && each.state === "queued");
  return isAwaited ? [{ type: "DeliveryEnded", incident, delivery, ...outcome }] : [];
}

export function undelivered(context: Context, incident: Incident): Obligation[] {
  return latestDeliveries(incident.deliveries).flatMap((delivery): Obligation[] => {
    const { id, station, channel, kind, state, queuedAt, detail, isUpdate } = delivery;
    if (state === "sent") return [];
    const subject = `${context.index.stations.nameOf(station)}: ${CHANNEL_NAMES[kind]}${isUpdate ? " mit der Änderung" : ""}`;
    const about = { kind: "delivery-failed", cause: `${id}-${state}`, station } as const;
    const otherwise = action("done", "Anders verständigt");
    if (state === "queued") {
      const due = addSeconds(queuedAt, kind === "fax" ? FAX_WITHIN_SECONDS : OTHERS_WITHIN_SECONDS);
      return [{ ...about, text: `${subject} noch nicht zugestellt`, due, actions: [otherwise] }];
    }
    const again = action("repeat-alarm", "Erneut senden", () =>
      queue(context, incident, [{ id: channel, station, kind }], isUpdate),
    );
    return [
      {
        ...about,
        text: `${subject} nicht zugestellt. ${detail ?? ""}`.trim(),
        due: AT_ONCE,
        actions: [otherwise, again],
      },
    ];
  });
}
