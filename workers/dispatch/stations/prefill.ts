import type { Id, Instant } from "../../../schema/basics.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import type { Line } from "../../../schema/journal.ts";
import type { TurnOutNotice } from "../../../schema/papers.ts";
import type { Prefill, ReportType, ReportVehicle } from "../../../schema/reports.ts";
import { erasedPrefill } from "../erasure/erased-records.ts";
import { localStationOf } from "../incidents/zone-of-incident.ts";
import type { PlanIndex } from "../plan-index.ts";
import { hasTurnedOut } from "../state/assignments.ts";
import { earliest, secondsBetween } from "../time.ts";
import { listed } from "../timeline/describer.ts";

/** All that an incident has to say to the brigades' desks, as of the journal's entry `seq`. */
export interface ReportFeed {
  incident: Id;
  seq: number;
  /** The stations that were alarmed or booked, whether or not the plan still has them. */
  involved: Id[];
  prefills: Prefill[];
  notices: { station: Id; stationName: string; notice: TurnOutNotice; timeZone: string }[];
}

function latest(instants: (Instant | null)[]): Instant | null {
  return (
    instants
      .filter((instant) => instant !== null)
      .sort()
      .at(-1) ?? null
  );
}

/** A first guess, which the author can change. A KEZ's own incident has neither keyword nor sender. */
function typeOf({ kind, keyword, keywordName, offer, traits, exercise }: Incident): ReportType {
  if (exercise) return "exercise";
  if (kind === "cover" || (kind === "call" && keyword === null && !offer)) return "other";
  if (/^ABC|gefahr(gut|stoff)/i.test(keywordName)) return "hazmat";
  return traits.includes("fire") || traits.includes("fire-alarm-system") || /^B(rand)?\b/.test(keywordName)
    ? "fire"
    : "technical";
}

/** Trailers and stores have no crew. Where a brigade came with nothing else, its people are counted on the first. */
function takesCrew(index: PlanIndex, assignment: Assignment, own: Assignment[]): boolean {
  const hasSeats = ({ unit: id }: Assignment): boolean => {
    const unit = index.units.find(id);
    return !unit || index.typeOf(unit).crew !== null;
  };
  return hasSeats(assignment) || (assignment === own[0] && !own.some(hasSeats));
}

/** `own` are all assignments of its brigade, among which one unit may come again. */
function vehicleOf(index: PlanIndex, assignment: Assignment, own: Assignment[]): ReportVehicle {
  const {
    unit: id,
    alarmedAt,
    enRouteAt,
    onSceneAt,
    returningAt,
    notReadyAt,
    readyAgainAt,
    releasedAt,
    crew,
    homeAt = null,
  } = assignment;
  const unit = index.units.find(id);
  const type = unit && index.typeOf(unit);
  // Without FMS a vehicle may have been out though no status says so, and its brigade must give the crew.
  const hasStayedHome = unit?.radio === "fms" && releasedAt !== null && !hasTurnedOut(assignment);
  const isUnmanned = hasStayedHome || !takesCrew(index, assignment, own);
  const repeats = own.slice(0, own.indexOf(assignment)).filter((each) => each.unit === id).length;
  return {
    key: repeats === 0 ? id : `${id}.${repeats + 1}`,
    name: unit?.name ?? id,
    type: type?.name ?? "Fahrzeug",
    alarmedAt,
    enRouteAt,
    onSceneAt,
    endedAt: releasedAt && latest([releasedAt, returningAt, readyAgainAt, homeAt]),
    refitMinutes: notReadyAt && readyAgainAt ? Math.round(secondsBetween(notReadyAt, readyAgainAt) / 60) : null,
    crew: crew ? crew.leaders + crew.others : isUnmanned ? 0 : null,
    kilometres: null,
  };
}

/** A report's row holds 2 MB, and these twice. */
const MAX_SITUATION_LENGTH = 100_000;
const LENGTH_BESIDE_TEXT = 50;

/** Of too many, the first and the latest are kept. */
function situationOf(timeline: Line[]): Prefill["situation"] {
  const corrections = new Map(timeline.map(({ corrects, text }) => [corrects, text]));
  const [first, ...later] = timeline
    .filter(({ type }) => type === "SituationReported")
    .map(({ seq, at, text }) => ({ at, text: corrections.get(seq) ?? text }));
  if (!first) return [];
  let room = MAX_SITUATION_LENGTH;
  const lastLeftOut = later.findLastIndex(({ text }) => {
    room -= text.length + LENGTH_BESIDE_TEXT;
    return room < 0;
  });
  const at = later[lastLeftOut]?.at;
  if (at === undefined) return [first, ...later];
  const text = `Bis hier fehlen Lagemeldungen (${lastLeftOut + 1}). Sie stehen im Einsatztagebuch der Leitstelle.`;
  return [first, { at, text }, ...later.slice(lastLeftOut + 1)];
}

function noticesOf(index: PlanIndex, incident: Incident): ReportFeed["notices"] {
  const { state, unrequested, number, keywordName, location, openedAt: at } = incident;
  const units = state === "closed" ? unrequested.flatMap((unit) => index.units.find(unit) ?? []) : [];
  return [...Map.groupBy(units, ({ station }) => station)].map(([station, own]) => ({
    station,
    stationName: index.stations.nameOf(station),
    timeZone: index.plan.timeZone,
    notice: {
      kind: "turn-out",
      number,
      call: `${keywordName}, ${location.label}`,
      at,
      units: own.map(({ name }) => name),
    },
  }));
}

/** One prefill for each brigade that was alarmed or booked. Vehicles that came unasked are in none (Dienstanweisung ILS Donau-Iller, 1.4.1). */
export function feedOf(index: PlanIndex, incident: Incident, timeline: Line[], seq: number): ReportFeed {
  const { id, kind, assignments, location, aid = [], handovers } = incident;
  const involved = [...new Set([...incident.stations, ...assignments].map(({ station }) => station))];
  const brigades = involved
    .flatMap((station) => index.stations.find(station) ?? [])
    .filter((each) => each.kind === "brigade");
  const isForeign = kind === "aid" || location.neighbour !== null || handovers?.at(-1)?.state === "accepted";
  const local = index.zones.find(location.zone) && localStationOf(index, incident);
  const lead = isForeign ? undefined : (brigades.find((each) => each.id === local) ?? brigades[0]);
  const prefills = brigades.map((station): Prefill => {
    const own = assignments.filter((each) => each.station === station.id);
    const vehicles = own.map((each) => vehicleOf(index, each, own));
    const alarm = incident.stations.find((each) => each.station === station.id);
    const ends = vehicles.map(({ endedAt }) => endedAt);
    return {
      incident: id,
      number: incident.number,
      station: station.id,
      stationName: station.name,
      municipality: station.municipality,
      timeZone: index.plan.timeZone,
      type: typeOf(incident),
      title: listed([incident.keywordName, incident.phrase], " ").slice(0, 200),
      place: location.label,
      startedAt: earliest([alarm?.alarmedAt ?? null, ...own.map(({ alarmedAt }) => alarmedAt)]) ?? incident.openedAt,
      endedAt: ends.includes(null) ? null : (latest(ends) ?? incident.closedAt),
      isLead: station === lead,
      leadName: lead?.name ?? null,
      calledAt: kind === "call" ? incident.calledAt : null,
      firstAlarmAt: incident.alarmedAt,
      firstArrivalAt: earliest(
        [...assignments, ...aid.flatMap(({ units }) => units)].map(({ onSceneAt }) => onSceneAt),
      ),
      helpDueAt: incident.helpDueAt,
      vehicles,
      situation: situationOf(timeline),
    };
  });
  const { erasedAt } = incident;
  // The timeline includes those of merged incidents, whose periods may end later.
  const told = erasedAt ? prefills.map((prefill) => erasedPrefill(prefill, erasedAt)) : prefills;
  return { incident: id, seq, involved, prefills: told, notices: noticesOf(index, incident) };
}
