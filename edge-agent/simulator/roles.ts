import type { Position } from "../../schema/basics.ts";
import type { ReportCrew } from "../../schema/commands.ts";
import type { Board, OpenIncident } from "./board.ts";
import type { SimulatorConfig } from "./config.ts";
import { FULL_CREWS, type RadioPlan } from "./radio-plan.ts";

/** What a unit is to do on its incident. */
export interface Order {
  incident: string;
  scene: Position;
  cover: boolean;
  confirmationKey: number;
  turnedOut: boolean;
  /** It has been turned back, and no E will tell it so. */
  turnedBackByVoice: boolean;
  answers: "promptly" | "late" | "not-yet";
  /** Another station of the incident is silent, and has neither confirmed nor been given up. */
  awaitsSilent: boolean;
  /** The final report has come since its alarm. It counts only where silent stations make crews stay. */
  isOver: boolean;
}

/** A unit that the simulator plays, as the plan, the board and the configuration cast it. */
export interface Role {
  id: string;
  station: string;
  home: Position;
  status: number;
  /** Null if it reports by voice or telephone. */
  fmsId: string | null;
  issi: string | null;
  officer: boolean;
  crewReport: { crew: ReportCrew; short: boolean } | null;
  order: Order | null;
}

type Cast = Pick<SimulatorConfig, "peiPort" | "voiceToken" | "silent" | "shortCrews">;
type PlanUnit = RadioPlan["units"][number];
type Duty = { incident: OpenIncident; assignment: OpenIncident["assignments"][number] };

/** One alarm may sound several loops, so only the same call again is a repeat. */
function wasRepeated({ jobs }: OpenIncident, station: string): boolean {
  const calls = jobs
    .filter((job) => job.station === station && job.state !== "failed" && job.state !== "cancelled")
    .map(({ loop, programme }) => `${loop} ${programme}`);
  return new Set(calls).size < calls.length;
}

function isAwaited({ stations, assignments }: OpenIncident, id: string): boolean {
  const own = assignments.filter(({ station }) => station === id);
  const isGivenUp = own.length > 0 && own.every((each) => each.replaced || each.releasedAt || each.turnedBackAt);
  return !isGivenUp && stations.some(({ station, confirmedAt, silent }) => station === id && !confirmedAt && !silent);
}

function orderFor(unit: PlanUnit, { incident, assignment }: Duty, { profile }: RadioPlan, cast: Cast): Order {
  const hasDisplay = cast.peiPort !== undefined && unit.radio === "fms" && unit.issi !== null;
  const getsAbort = hasDisplay && profile.letters.some(({ purpose }) => purpose === "abort");
  const ifSilent = wasRepeated(incident, unit.station) ? "late" : "not-yet";
  const { silent = [] } = cast;
  return {
    incident: incident.id,
    scene: incident.location.position,
    cover: incident.kind === "cover",
    confirmationKey: profile.confirmation[incident.priority === 1 ? "timeCritical" : "otherwise"],
    turnedOut: (assignment.enRouteAt ?? assignment.onSceneAt ?? assignment.returningAt) !== null,
    turnedBackByVoice: assignment.turnedBackAt !== null && !getsAbort,
    answers: silent.includes(unit.station) ? ifSilent : "promptly",
    awaitsSilent: silent.some((station) => station !== unit.station && isAwaited(incident, station)),
    isOver: silent.length > 0 && incident.reports.some(({ kind, at }) => kind === "final" && at > assignment.alarmedAt),
  };
}

function crewReportOf(unit: PlanUnit, plan: RadioPlan, cast: Cast): Role["crewReport"] {
  const short = cast.shortCrews?.find((crew) => crew.unit === unit.id);
  if (short) return { crew: short.says, short: true };
  if (!cast.voiceToken || plan.profile.deadlines.crewReportWithinSeconds === null) return null;
  const crewClass = plan.unitTypes.find(({ id }) => id === unit.type)?.crew;
  return crewClass ? { crew: FULL_CREWS[crewClass], short: false } : null;
}

/** The centre sends a trailer home with its station's vehicles, so nobody telephones for it. */
function isTowed(unit: PlanUnit, duty: Duty | undefined, plan: RadioPlan): boolean {
  if (unit.radio !== "none" || !duty) return false;
  const withRadio = plan.units.filter(({ station, radio }) => station === unit.station && radio !== "none");
  return duty.incident.assignments.some((other) => !other.releasedAt && withRadio.some(({ id }) => id === other.unit));
}

/** Units with FMS come first, so that a station confirms by key if it can. */
export function castRoles(plan: RadioPlan, board: Board, cast: Cast): Role[] {
  const statuses = new Map(board.units.map(({ id, status }) => [id, status]));
  const officerTypes = new Set(plan.unitTypes.filter(({ kind }) => kind === "officer").map(({ id }) => id));
  const homes = new Map(plan.stations.map(({ id, position }) => [id, position]));
  const duties = new Map<string, Duty>();
  for (const incident of board.incidents) {
    for (const assignment of incident.assignments) {
      if (assignment.releasedAt === null) duties.set(assignment.unit, { incident, assignment });
    }
  }
  const roles = plan.units.flatMap((unit): Role[] => {
    const { id, station, issi } = unit;
    const status = statuses.get(id);
    const home = homes.get(station);
    const duty = duties.get(id);
    const fmsId = unit.radio === "fms" ? unit.fmsId : null;
    if (status === undefined || !home) return [];
    if (fmsId === null && (!cast.voiceToken || isTowed(unit, duty, plan))) return [];
    const order = duty ? orderFor(unit, duty, plan, cast) : null;
    const crewReport = crewReportOf(unit, plan, cast);
    return [{ id, station, home, status, fmsId, issi, officer: officerTypes.has(unit.type), crewReport, order }];
  });
  return roles.sort((a, b) => Number(a.fmsId === null) - Number(b.fmsId === null));
}

/** Names in the configuration that the plan does not have, and that would otherwise just do nothing. */
export function miscast({ units }: RadioPlan, { silent = [], shortCrews = [] }: Cast): string[] {
  return [
    ...silent.filter((id) => !units.some(({ station }) => station === id)),
    ...shortCrews.map(({ unit }) => unit).filter((id) => !units.some((unit) => unit.id === id)),
  ];
}
