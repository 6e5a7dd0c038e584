import type { Id } from "../../../schema/basics.ts";
import type { RecordTurnOut, ReportOwnIncident } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Booking, Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { TaskActionId } from "../../../schema/task.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { releaseFromEarlierIncidents } from "../alarm/send-out.ts";
import { type Context, engagementOf, requestedOpenIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { stormLedFrom } from "../storm/district.ts";
import { tellLeadershipIfAbroad } from "../tasks/leadership.ts";
import { locationOfCall } from "./location.ts";
import { callWithoutKeyword, incidentOpened } from "./open-incident.ts";
import { localStationOf } from "./zone-of-incident.ts";

interface Way {
  as: RecordTurnOut["as"];
  actionId: TaskActionId;
  label: string;
}

/** The newest open incident that the unit's brigade, or the officer's area, has to do with, and that was known when it left. */
export function likelyIncident({ state, index }: Context, unit: Unit): Incident | undefined {
  const zones = index.plan.zones.filter(
    (zone) => zone.localStation === unit.station || (unit.area !== null && index.areasAround(zone).includes(unit.area)),
  );
  const open = [...state.shelved(`station ${unit.station}`), ...zones.flatMap(({ id }) => state.shelved(`zone ${id}`))];
  const leftAt = state.unit(unit.id)?.statusAt ?? "";
  return open
    .filter((incident) => incident.calledAt <= leftAt && !stormLedFrom(state, incident.id))
    .sort((a, b) => b.number.localeCompare(a.number))[0];
}

/** Who may be booked without an alarm, and who only shows on the board (Dienstanweisung ILS Donau-Iller, 1.4). */
export function bookingsFor({ index }: Context, incident: Incident, unit: Unit): Way[] {
  const book = (as: Way["as"], label: string): Way[] => [{ as, actionId: "book", label }];
  const ofStation = incident.assignments.filter(({ station }) => station === unit.station);
  if (ofStation.some((each) => each.unit === unit.id)) return book("resumed", "Wieder zum Einsatz buchen");
  if (index.typeOf(unit).kind === "officer") return book("officer", "Zum Einsatz buchen");
  if (unit.station === localStationOf(index, incident)) return book("local", "Zum Einsatz buchen");

  const alarmed = ofStation
    .filter(({ booking }) => booking === null)
    .flatMap((each) => index.units.find(each.unit) ?? []);
  const booked = (as: Booking): number => ofStation.filter(({ booking }) => booking === as).length;
  const ways: Way[] = [{ as: "unrequested", actionId: "unrequested", label: "Nicht angefordert" }];
  if (booked("escort") < alarmed.filter((each) => index.typeOf(each).crew === "special").length) {
    ways.push({ as: "escort", actionId: "escort", label: "Begleitfahrzeug" });
  }
  if (alarmed.length > 0 && booked("transport") === 0)
    ways.push({ as: "transport", actionId: "transport", label: "Mannschaftstransport" });
  return ways;
}

/** A unit in status 6 can be booked: its crew knows best (Dienstanweisung ILS Donau-Iller, section 8). */
function refuseBound({ state }: Context, unit: Unit): void {
  const other = engagementOf(state, unit.id)?.incident;
  if (other && !state.unit(unit.id)?.available)
    throw new Refusal("unit-taken", `${unit.name} ist im Einsatz ${other.number}.`);
}

function booked(context: Context, incident: Id, units: Unit[], booking: Booking): CentreEvent[] {
  for (const unit of units) refuseBound(context, unit);
  return [
    ...releaseFromEarlierIncidents(context, units, "reassigned"),
    ...units.map(({ id, station }): CentreEvent => ({ type: "UnitBooked", incident, unit: id, station, booking })),
  ];
}

export function recordTurnOut(context: Context, id: Id, command: RecordTurnOut): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  const unit = context.index.requestedUnit(command.unit);
  refuseBound(context, unit);
  const ways = bookingsFor(context, incident, unit);
  if (!ways.some(({ as }) => as === command.as)) {
    throw new Refusal(
      "not-now",
      `So lässt sich ${unit.name} nicht buchen. Möglich ist: ${ways.map(({ label }) => label).join(", ")}.`,
    );
  }
  if (command.as === "unrequested") return [{ type: "TurnOutUnrequested", incident: id, unit: unit.id }];
  return [...booked(context, id, [unit], command.as), ...confirmAlarm(incident, unit.station)];
}

/** The brigade learnt of it by itself: its units are booked, and nobody is alarmed (Dienstanweisung ILS Donau-Iller, 1.7.1). */
export function reportOwnIncident(context: Context, id: Id, command: ReportOwnIncident): CentreEvent[] {
  const { index } = context;
  const units = [...new Set(command.units)].map((unit) => index.requestedUnit(unit));
  const station = units[0]?.station ?? "";
  const call = callWithoutKeyword(context, "Eigenmeldung", locationOfCall(index, command.location));
  return [
    incidentOpened(context, id, "self-reported", {
      ...call,
      caller: index.stations.nameOf(station),
      notes: command.notes,
    }),
    ...booked(context, id, units, "self-reported"),
    ...tellLeadershipIfAbroad(context, id, call.location, station),
  ];
}
