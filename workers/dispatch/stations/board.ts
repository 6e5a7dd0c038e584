import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import { germanTime } from "../../../schema/local-time.ts";
import type { Station, Unit } from "../../../schema/plan.ts";
import type { BoardUnit, StationAlarm, StationBoard } from "../../../schema/stations.ts";
import type { Context } from "../context.ts";
import { distanceKm } from "../geography.ts";
import { crewText } from "../radio-desk/crew.ts";
import { spanOf, subjectOf } from "../readiness/absences.ts";
import { describeExercise } from "../readiness/exercises.ts";
import { Refusal } from "../refusal.ts";
import { callsOf } from "../test-alarms/runs.ts";
import { addSeconds } from "../time.ts";
import { type PostcodeOf, sheetOf } from "./sheet.ts";

const ZONES_ON_THE_MAP = 30;
const REMIND_BEFORE_SECONDS = 86_400;

export function requestedStation({ index }: Context, id: string | null | undefined): Station {
  const station = index.stations.find(id ?? "");
  if (station) return station;
  throw id
    ? new Refusal("not-found", `Die Dienststelle „${id}“ steht nicht im Alarmplan.`)
    : new Refusal("invalid-request", "Die Dienststelle fehlt („station“).");
}

export function boardUnitOf({ state, index }: Context, unit: Unit): BoardUnit {
  const { status = 2, available = false, signedOff = null } = state.unit(unit.id) ?? {};
  const type = index.typeOf(unit);
  const load = Object.entries(unit.load).map(([id, amount]) => {
    const { name, measuredIn } = index.equipment.get(id);
    return { id, name, amount, measuredIn };
  });
  return {
    id: unit.id,
    name: unit.name,
    type: type.name,
    status,
    available,
    lacksFms: unit.radio !== "fms",
    hasCrew: type.crew !== null,
    signedOff,
    load,
  };
}

/** Until its last vehicle is home; with none, for as long as the incident is open. */
function isCalledTo({ state, stations, assignments }: Incident, station: Id): boolean {
  const own = assignments.filter((each) => each.station === station);
  if (state !== "open") return false;
  return own.length > 0
    ? own.some(({ releasedAt }) => releasedAt === null)
    : stations.some((each) => each.station === station);
}

function alarmOf({ state, index }: Context, incident: Incident, station: Id, postcodeOf: PostcodeOf): StationAlarm {
  const sheet = sheetOf(index, incident, station, postcodeOf);
  const { position } = sheet.place;
  const forces = incident.assignments
    .filter(({ releasedAt }) => releasedAt === null)
    .map(({ unit, crew, turnedBackAt, ...each }) => ({
      id: unit,
      name: index.units.nameOf(unit),
      status: state.unit(unit)?.status ?? 2,
      isOwn: each.station === station,
      isTurnedBack: turnedBackAt !== null,
      crew: crew && crewText(crew),
    }));
  const zones = position
    ? index.plan.zones
        .map((zone) => ({ zone, km: distanceKm(zone.position, position) }))
        .sort((a, b) => a.km - b.km)
        .slice(0, ZONES_ON_THE_MAP)
        .map(({ zone }) => ({ id: zone.id, name: zone.name, position: zone.position }))
    : [];
  const alarm = incident.stations.find((each) => each.station === station);
  return {
    sheet,
    confirmedAt: alarm ? alarm.confirmedAt : incident.alarmedAt,
    forces: forces.sort((a, b) => Number(b.isOwn) - Number(a.isOwn)),
    zones,
  };
}

function noticesOf(context: Context, station: Id): StationBoard["notices"] {
  const { state, index } = context;
  const { absences = [], exercises = [], testSchedules = [] } = state.centre;
  const dayBefore = (at: string | null): string | null => at && addSeconds(at, -REMIND_BEFORE_SECONDS);
  const isTested = (test: (typeof testSchedules)[number]): boolean => callsOf(context, test, station).length > 0;
  return [
    ...absences
      .filter((absence) => absence.station === station)
      .map((absence) => ({
        text: `Abgemeldet ${spanOf(index, absence)}: ${subjectOf(index, absence)} (${absence.reason})`,
        remindFrom: dayBefore(absence.isActive ? absence.until : absence.from),
      })),
    ...exercises
      .filter((exercise) => exercise.station === station)
      .map((exercise) => ({
        text: `Übung ${describeExercise(index, exercise)}`,
        remindFrom: dayBefore(exercise.from),
      })),
    ...testSchedules.filter(isTested).map(({ name, nextAt }) => ({
      text: `Probealarm „${name}“ am ${germanTime(nextAt, index.plan.timeZone)} Uhr`,
      remindFrom: null,
    })),
  ];
}

export function boardOf(context: Context, { id, name, position }: Station, postcodeOf: PostcodeOf): StationBoard {
  const { state, index, now } = context;
  const units = index.unitsAt(id);
  const bound = units.flatMap((unit) => state.unit(unit.id)?.incident ?? []);
  const ids = new Set([...state.shelved(`station ${id}`).map((incident) => incident.id), ...bound]);
  const alarms = [...ids]
    .flatMap((incident) => state.incident(incident) ?? [])
    .filter((incident) => isCalledTo(incident, id))
    .map((incident) => alarmOf(context, incident, id, postcodeOf));
  return {
    now,
    station: { id, name, position },
    timeZone: index.plan.timeZone,
    tiles: index.plan.tiles,
    units: units.map((unit) => boardUnitOf(context, unit)),
    alarms: alarms.sort((a, b) => (b.sheet.alarmedAt ?? "").localeCompare(a.sheet.alarmedAt ?? "")),
    notices: noticesOf(context, id),
  };
}
