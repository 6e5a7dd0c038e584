import type { Instant } from "../../schema/basics.ts";
import { DAY_MS } from "../../schema/local-time.ts";
import {
  INCIDENT_TYPES,
  type Report,
  type ReportLine,
  type ReportState,
  type ReportType,
  type ReportVehicle,
} from "../../schema/reports.ts";
import type { reports } from "../../schema/tables/d1.ts";

const OVERDUE_AFTER_DAYS = 14;

export const OPEN_STATES: ReportState[] = ["draft", "signed"];

/** A row, less what is worked out from it. */
export type Filed = Pick<
  typeof reports.$inferSelect,
  "id" | "state" | "revision" | "seq" | "latest" | "frozen" | "entries" | "history"
>;

/** People at work for a time, on a vehicle or without one. */
export interface Stint {
  vehicle: ReportVehicle | null;
  people: number;
  from: Instant;
  until: Instant | null;
}

export function isIncidentType(type: ReportType): boolean {
  return INCIDENT_TYPES.some((each) => each === type);
}

function minutesOf({ from, until }: Stint): number {
  return until === null ? 0 : Math.max(0, (Date.parse(until) - Date.parse(from)) / 60_000);
}

/** A report that began before this is overdue unless it is released. */
export function overdueBefore(now: number): Instant {
  return new Date(now - OVERDUE_AFTER_DAYS * DAY_MS).toISOString();
}

export function vehicleText({ name, type }: ReportVehicle): string {
  return name.includes(type) ? name : `${name} (${type})`;
}

/** Each vehicle with its crew, and then those who had none. */
export function stintsOf({
  vehicles,
  standby,
  startedAt,
  endedAt,
}: Pick<Report, "vehicles" | "standby" | "startedAt" | "endedAt">): Stint[] {
  return [
    ...vehicles.map((vehicle) => ({
      vehicle,
      people: vehicle.crew ?? 0,
      from: vehicle.alarmedAt,
      until: vehicle.endedAt ?? endedAt,
    })),
    { vehicle: null, people: standby, from: startedAt, until: endedAt },
  ];
}

function gapsOf({ vehicles, startedAt, endedAt, summary, falseAlarm, type }: Omit<Report, "gaps">): string[] {
  const isInOrder = (...times: (Instant | null)[]): boolean => {
    const known = times.filter((time) => time !== null);
    return known.every((time, at) => time >= (known[at - 1] ?? time));
  };
  return [
    endedAt === null && "Das Ende fehlt.",
    !isInOrder(startedAt, endedAt) && "Das Ende liegt vor dem Beginn.",
    isIncidentType(type) && !falseAlarm && summary.trim() === "" && "Der Kurzbericht fehlt.",
    ...vehicles.flatMap((each) => [
      each.crew === null && `Die Besatzung von ${each.name} fehlt.`,
      !(isInOrder(each.enRouteAt, each.onSceneAt, each.endedAt) && isInOrder(each.alarmedAt, each.endedAt)) &&
        `Die Zeiten von ${each.name} sind nicht der Reihe nach.`,
    ]),
  ].filter((gap) => gap !== false);
}

/** Null while one is still out. */
function lastEndOf(vehicles: ReportVehicle[]): Instant | null {
  const ends = vehicles.map(({ endedAt }) => endedAt);
  return ends.includes(null) ? null : (ends.sort().at(-1) ?? null);
}

/** What was typed, laid over what the centre knows or knew at the release. */
export function reportOf({ id, state, revision, latest, frozen, entries, history }: Filed): Report {
  const prefill = frozen ?? latest;
  const { vehicles: typedVehicles = {}, ...typed } = entries;
  const { startedAt, endedAt, type } = { ...prefill, ...typed };
  // A class that was chosen before the type changed stays typed, but no longer holds.
  const falseAlarm = (isIncidentType(type) && typed.falseAlarm) || null;
  const fireSize = (type === "fire" && !falseAlarm && typed.fireSize) || null;
  const vehicles = prefill.vehicles.map((vehicle) => ({
    ...vehicle,
    // Without an incident there are no statuses, and a vehicle is out for as long as the work lasts.
    ...(prefill.incident === null && { alarmedAt: startedAt, endedAt }),
    ...(Object.hasOwn(typedVehicles, vehicle.key) && typedVehicles[vehicle.key]),
  }));
  const report = {
    ...prefill,
    leader: "",
    summary: "",
    standby: 0,
    rescued: 0,
    injured: 0,
    dead: 0,
    ownInjured: 0,
    equipment: [],
    materials: [],
    debtor: "",
    ...typed,
    falseAlarm,
    fireSize,
    endedAt: typed.endedAt ?? (prefill.incident === null ? endedAt : (lastEndOf(vehicles) ?? prefill.endedAt)),
    ...(latest.isMerged && { isMerged: true }),
    vehicles,
    id,
    state,
    revision,
    entries,
    history,
  };
  const personnelMinutes = Math.round(stintsOf(report).reduce((sum, each) => sum + each.people * minutesOf(each), 0));
  return { ...report, personnelMinutes, gaps: gapsOf({ ...report, personnelMinutes }) };
}

export function lineOf(filed: Filed): ReportLine {
  const { id, station, stationName, incident, number, type, title, place, startedAt, state, isSample, isMerged } =
    reportOf(filed);
  const isOverdue = OPEN_STATES.includes(state) && startedAt < overdueBefore(Date.now());
  return {
    id,
    station,
    stationName,
    incident,
    number,
    type,
    title,
    place,
    startedAt,
    state,
    isSample,
    isMerged,
    isOverdue,
  };
}
