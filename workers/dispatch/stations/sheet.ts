import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Zone } from "../../../schema/plan.ts";
import type { AlarmSheet } from "../../../schema/stations.ts";
import { toGaussKrueger } from "../places/projections.ts";
import type { PlanIndex } from "../plan-index.ts";
import { listed } from "../timeline/describer.ts";

/** "Am Hof 12 a, Hinterhaus". The number of "B 20" or "km 12" is no house's. */
const HOUSE = /^(?<street>[^,]*\p{L}{3}\.?)\s+(?<house>\d{1,4}(?: ?[a-z]| ?[-/] ?\d+| \d\/\d)?)(?:,\s*(?<rest>.*))?$/iu;

const FURTHER_CALLS_TOLD = 3;

export type PostcodeOf = (zone: Zone) => string | null;

function placeOf(index: PlanIndex, { location }: Incident, postcodeOf: PostcodeOf): AlarmSheet["place"] {
  const { label, address, object, unplaced, neighbour } = location;
  const zone = unplaced || neighbour ? undefined : index.zones.find(location.zone);
  const { street, house, rest } = HOUSE.exec(address ?? "")?.groups ?? {};
  const position = unplaced ? null : location.position;
  return {
    label,
    street: street ? listed([street, rest !== zone?.name && rest]) : address,
    house: house ?? null,
    postcode: zone ? postcodeOf(zone) : null,
    locality: zone?.name ?? (neighbour && label),
    municipality: zone?.municipality ?? null,
    object,
    position,
    gaussKrueger: position && toGaussKrueger(position),
  };
}

function remarksOf({
  exercise,
  notes,
  furtherCalls,
  location: { listed: object, neighbour, unplaced },
  loan,
}: Incident): string[] {
  return [
    exercise && "ÜBUNG, kein Einsatz",
    unplaced && "Der Ort ist noch nicht gefunden. Bitte bei der Leitstelle nachfragen.",
    ...(notes?.split("\n") ?? []),
    ...furtherCalls.slice(-FURTHER_CALLS_TOLD).flatMap((call) => call.notes?.split("\n") ?? []),
    listed([object?.alarmSystem && `BMA ${object.alarmSystem}`, object?.contact, object?.phone]),
    object?.remark,
    neighbour &&
      listed([`Bereich ${neighbour.name}`, `Kanal ${neighbour.channel}`, loan && `dort Einsatz ${loan.number}`]),
  ].filter((line) => typeof line === "string" && line.trim() !== "") as string[];
}

/** With a station, it lists only that one's units. Those that were booked without an alarm are not asked for. */
export function sheetOf(index: PlanIndex, incident: Incident, station: Id | null, postcodeOf: PostcodeOf): AlarmSheet {
  const asked = incident.assignments.filter(
    (each) =>
      each.booking === null &&
      !each.turnedBackAt &&
      each.release !== "moved" &&
      (station === null || each.station === station),
  );
  const units = [...new Map(asked.map((each) => [each.unit, each])).values()].map(
    ({ unit, equipment = [], alarmedAt }) => ({
      id: unit,
      name: index.units.find(unit)?.callSign ?? index.units.nameOf(unit),
      equipment,
      alarmedAt,
    }),
  );
  const own = incident.stations.find((each) => each.station === station);
  return {
    id: incident.id,
    sender: index.plan.callSign,
    number: incident.number,
    station: station === null ? null : { id: station, name: index.stations.nameOf(station) },
    isExercise: incident.exercise === true,
    isUpdate: false,
    timeZone: index.plan.timeZone,
    alarmedAt:
      station === null
        ? incident.alarmedAt
        : ([own?.alarmedAt, ...asked.map((each) => each.alarmedAt)].filter(Boolean).sort().at(-1) ?? null),
    caller: { name: incident.caller, number: incident.callerNumber },
    place: placeOf(index, incident, postcodeOf),
    keyword: incident.keywordName,
    phrase: incident.phrase,
    priority: incident.priority,
    units,
    remarks: remarksOf(incident),
  };
}

export function isInvolved({ stations, assignments }: Incident, station: Id): boolean {
  return [...stations, ...assignments].some((each) => each.station === station);
}
