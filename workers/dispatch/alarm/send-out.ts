import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Group, Unit } from "../../../schema/plan.ts";
import { type Context, inSequence, requestedIncident } from "../context.ts";
import { zoneOfIncident } from "../incidents/zone-of-incident.ts";
import { askForGuests, giveUpGuests } from "../neighbours/ask.ts";
import { acceptIfOffered } from "../neighbours/release.ts";
import { chainOfCall, lacksLocalBrigade } from "../proposal/live-proposal.ts";
import { stationOrder } from "../proposal/station-order.ts";
import { sendLetterFor } from "../radio-desk/letters.ts";
import { sendJobText } from "../radio-desk/texts.ts";
import { isAtWork } from "../state/assignments.ts";
import { stormLedFrom } from "../storm/district.ts";
import { tellLeadershipIfAbroad } from "../tasks/leadership.ts";
import { announcementOf } from "./announcement.ts";
import { queuedJobs, queueJobs } from "./jobs.ts";
import { loopsFor } from "./loops.ts";

type Alarmed = EventOf<"Alarmed">;

/** An alarm that has passed every check. */
export interface Order
  extends Partial<Pick<Alarmed, "replaces" | "request" | "requestedBy" | "departure" | "shortfalls">> {
  purpose: Alarmed["purpose"];
  units: Unit[];
  groups?: Group[];
  /** By unit, the equipment that it goes for. */
  brings?: Map<Id, string[] | undefined>;
  byCommander?: boolean;
}

/** Brigades before officers, each by the zone's order: the calls go out one after another. */
export function stationsToAlarm(context: Context, incident: Incident, { purpose, units }: Order): Id[] {
  const { index } = context;
  const zone = zoneOfIncident(index, incident, units[0]?.station);
  const stations = new Set(units.map((unit) => unit.station));
  // After a move the chain still waits, and calls the local brigade with its vehicles.
  if (purpose !== "move" && !stormLedFrom(context.state, incident.id) && lacksLocalBrigade(context, incident))
    stations.add(zone.localStation);
  const ordered = stationOrder(index, zone).filter((station) => stations.has(station));
  const isOffice = (station: Id): number => Number(index.stations.get(station).kind === "office");
  return ordered.sort((a, b) => isOffice(a) - isOffice(b));
}

export function releaseFromEarlierIncidents(
  { state }: Context,
  units: Unit[],
  release: "reassigned" | "moved",
): CentreEvent[] {
  return units.flatMap((unit): CentreEvent[] => {
    const incident = state.unit(unit.id)?.incident;
    return incident ? [{ type: "UnitReleased", incident, unit: unit.id, release }] : [];
  });
}

/** The announcement follows the tones, so an earlier alarm whose loops still wait has not been read out yet. */
function announcementWithUnread({ index }: Context, incident: Incident, stations: Id[], units: Unit[]): string[] {
  const waiting = queuedJobs(incident);
  const unread = incident.assignments.filter(
    (each) => isAtWork(each) && waiting.some(({ queuedAt }) => queuedAt === each.alarmedAt),
  );
  const all = new Set([...[...unread, ...waiting].map(({ station }) => station), ...stations]);
  return announcementOf(index, incident, [...all], [...unread.map(({ unit }) => index.units.get(unit)), ...units]);
}

function alarmedEvent(context: Context, incident: Incident, order: Order, stations: Id[]): Alarmed {
  const { state, index } = context;
  const { purpose, units } = order;
  const { localStation } = zoneOfIncident(index, incident);
  const isConfirmed = (id: Id): boolean =>
    incident.stations.some(({ station, confirmedAt }) => station === id && confirmedAt);
  const isNoticeEnough =
    order.byCommander && lacksLocalBrigade(context, incident) && units.every(({ station }) => station !== localStation);
  const byCommander = isNoticeEnough ? localStation : null;
  return {
    type: "Alarmed",
    incident: incident.id,
    planVersion: state.centre.planVersion,
    purpose,
    stations,
    stillConfirmed:
      index.plan.profile.confirmation.oncePerBrigade && purpose !== "move" ? stations.filter(isConfirmed) : [],
    byCommander,
    units: units.map(({ id: unit, station }) => {
      const equipment = order.brings?.get(unit);
      return { unit, station, ...(equipment && { equipment }) };
    }),
    replaces: order.replaces ?? [],
    request: order.request ?? null,
    requestedBy: order.requestedBy ?? null,
    departure: order.departure ?? null,
    shortfalls: order.shortfalls ?? [],
    announcement:
      stations.length === 0
        ? incident.announcement
        : announcementWithUnread(
            context,
            incident,
            stations.filter((station) => station !== byCommander),
            units,
          ),
    measures: purpose === "chain" || incident.alarmedAt === null ? chainOfCall(context, incident).measures : [],
  };
}

/**
 * Binds the units and calls them. A unit that is out gets the letter for a new job; if it is taken from another
 * incident its crew is aboard, and no loop sounds for it.
 */
function sendOwn(context: Context, incident: Incident, order: Order): CentreEvent[] {
  const { state } = context;
  const { purpose, units, groups = [] } = order;
  const stations = stationsToAlarm(context, incident, order);
  const alarmed = alarmedEvent(context, incident, order, stations);
  const out = units.filter(({ id }) => state.unit(id)?.condition !== "ready-at-station");
  const isAboard = (station: Id): boolean => purpose === "move" && out.some((unit) => unit.station === station);
  const atWork = (id: Id): number =>
    incident.assignments.filter((each) => each.station === id && isAtWork(each)).length;
  const loops = stations
    .filter((station) => station !== alarmed.byCommander && !isAboard(station))
    .flatMap((station) => loopsFor(context, station, units, groups, atWork(station)));
  return inSequence(context, [
    (): CentreEvent[] => [
      ...releaseFromEarlierIncidents(context, units, purpose === "move" ? "moved" : "reassigned"),
      ...acceptIfOffered(incident),
      alarmed,
    ],
    (next): CentreEvent[] => [
      ...(loops.length > 0 ? [queueJobs(next, requestedIncident(next.state, incident.id), loops, false)] : []),
      ...out.flatMap((unit) => sendLetterFor(next, unit, "new-job")),
      ...sendJobText(next, incident, units),
      ...tellLeadershipIfAbroad(next, incident.id, incident.location, stations[0] ?? ""),
    ],
  ]);
}

/** Neighbours' units are only asked for, by a message that leaves later: the own alarm never waits for them. */
export function sendOut(context: Context, incident: Incident, order: Order): CentreEvent[] {
  const isOwn = (id: Id): boolean => context.index.units.find(id) !== undefined;
  const guests = order.units.filter(({ id }) => !isOwn(id));
  const replaces = order.replaces ?? [];
  if (guests.length === 0 && replaces.every(isOwn)) return sendOwn(context, incident, order);
  const own = { ...order, units: order.units.filter(({ id }) => isOwn(id)), replaces: replaces.filter(isOwn) };
  return inSequence(context, [
    (): CentreEvent[] => sendOwn(context, incident, own),
    (next): CentreEvent[] => giveUpGuests(next, incident.id, replaces),
    (next): CentreEvent[] => askForGuests(next, incident.id, guests),
  ]);
}
