import type { Id } from "../../../schema/basics.ts";
import type { Alarm } from "../../../schema/commands.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Need, Unit } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import { hindranceOf, proposeForIncident } from "../proposal/live-proposal.ts";
import { stationOrder } from "../proposal/station-order.ts";
import { Refusal } from "../refusal.ts";
import { announcementOf } from "./announcement.ts";
import { queueJobs } from "./jobs.ts";
import { loopsFor } from "./loops.ts";

/** All or nothing: the loser of a race gets a fresh proposal, never half an alarm. */
function refuseTaken(context: Context, units: Unit[], proposal: Proposal): void {
  const taken = units.flatMap((unit) => {
    const hindrance = hindranceOf(context, unit);
    return hindrance === null ? [] : [`${unit.name}: ${hindrance}`];
  });
  if (taken.length > 0) {
    throw new Refusal("unit-taken", `Es wurde nichts alarmiert. Nicht verfügbar: ${taken.join("; ")}.`, proposal);
  }
}

/** A departure from the proposal needs a documented reason (Dienstanweisung ILS Donau-Iller, Einführung). */
function departureOf(units: Unit[], proposal: Proposal, reason?: string): EventOf<"Alarmed">["departure"] {
  const proposed = proposal.units.map((unit) => unit.id);
  if (units.length === proposed.length && units.every((unit) => proposed.includes(unit.id))) return null;
  if (!reason) {
    const detail =
      "Es wurde nichts alarmiert. Die Auswahl weicht vom aktuellen Vorschlag ab und braucht eine Begründung.";
    throw new Refusal("reason-required", detail, proposal);
  }
  return { proposed, reason };
}

/** Brigades before officers, each by the zone's order: the calls go out one after another. */
function stationsToAlarm({ index }: Context, incident: Incident, units: Unit[]): Id[] {
  const zone = index.zones.get(incident.location.zone);
  const stations = new Set(units.map((unit) => unit.station));
  if (!incident.stations.some(({ station }) => station === zone.localStation)) stations.add(zone.localStation);
  const ordered = stationOrder(index, zone).filter((station) => stations.has(station));
  const isOffice = (station: Id): number => Number(index.stations.get(station).kind === "office");
  return ordered.sort((a, b) => isOffice(a) - isOffice(b));
}

function releaseFromEarlierIncidents({ state }: Context, units: Unit[]): CentreEvent[] {
  return units.flatMap((unit): CentreEvent[] => {
    const incident = state.unit(unit.id)?.incident;
    return incident ? [{ type: "UnitReleased", incident, unit: unit.id, release: "reassigned" }] : [];
  });
}

/** What stays open if exactly these units go. */
function shortfallsWith(context: Context, incident: Incident, units: Unit[], needs?: Need[]): string[] {
  const others = context.index.plan.units.filter((unit) => !units.includes(unit));
  const choice = { with: units.map(({ id }) => id), without: others.map(({ id }) => id) };
  return proposeForIncident(context, incident, choice, needs).shortfalls.map(({ text }) => text);
}

export function alarm(context: Context, id: Id, command: Alarm, needs?: Need[]): CentreEvent[] {
  const { state, index } = context;
  const incident = requestedOpenIncident(state, id);
  const proposal = proposeForIncident(context, incident, {}, needs);
  const units = [...new Set(command.units ?? proposal.units.map((unit) => unit.id))].map((unit) =>
    index.requestedUnit(unit),
  );
  refuseTaken(context, units, proposal);
  const stations = stationsToAlarm(context, incident, units);
  if (stations.length === 0) {
    throw new Refusal("nothing-to-alarm", "Für diesen Einsatz ist nichts weiter zu alarmieren.", proposal);
  }
  const departure = departureOf(units, proposal, command.reason);

  const keyword = index.keyword(incident.keyword);
  const groups = (needs ?? keyword.needs).flatMap((need) =>
    need.kind === "group" ? [index.groups.get(need.group)] : [],
  );
  const loops = stations.flatMap((station) => loopsFor(index, station, units, groups));
  return [
    ...releaseFromEarlierIncidents(context, units),
    {
      type: "Alarmed",
      incident: id,
      planVersion: state.centre.planVersion,
      stations,
      units: units.map((unit) => ({ unit: unit.id, station: unit.station })),
      departure,
      shortfalls: departure
        ? shortfallsWith(context, incident, units, needs)
        : proposal.shortfalls.map(({ text }) => text),
      announcement: announcementOf(index, incident, stations, units),
      measures: keyword.measures,
    },
    queueJobs(context, incident, loops, false),
  ];
}
