import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { StatusMeaning } from "../../../schema/profile.ts";
import type { LendUnits } from "../../../schema/storm.ts";
import { refuseTaken } from "../alarm/alarm.ts";
import { releaseFromEarlierIncidents, sendOut } from "../alarm/send-out.ts";
import { type Context, requestedIncident } from "../context.ts";
import { isLent, listOf, refuseUnlent, requestedStorm, type StormJob } from "./district.ts";
import { recordWork } from "./hand-over.ts";

export function lendUnits(context: Context, district: Id, command: LendUnits): CentreEvent[] {
  const { state, index } = context;
  const incident = requestedIncident(state, requestedStorm(context, district).incident);
  const units = [...new Set(command.units)]
    .map((unit) => index.requestedUnit(unit))
    .filter(({ id }) => !isLent(context, district, id));
  // In a storm, brigades are often out before anybody has asked them.
  const isOutUnbound = ({ id }: Unit): boolean =>
    state.unit(id)?.incident === null && state.unit(id)?.condition !== "not-ready";
  refuseTaken(
    context,
    units.filter((unit) => command.alarm || !isOutUnbound(unit)),
  );
  if (units.length === 0) return [];
  if (command.alarm) return sendOut(context, incident, { purpose: "request", units, requestedBy: "KEZ" });
  return [
    ...releaseFromEarlierIncidents(context, units, "reassigned"),
    ...units.map(({ id, station }): CentreEvent => ({ type: "UnitLent", incident: incident.id, unit: id, station })),
  ];
}

export function recallUnits(context: Context, district: Id, units: Id[]): CentreEvent[] {
  const { incident } = requestedStorm(context, district);
  return [...new Set(units)].map((unit) => {
    refuseUnlent(context, district, unit);
    return { type: "UnitReleased", incident, unit, release: "closed" };
  });
}

/** The list of a unit that the KEZ no longer has, or that has failed, goes back to it, with its order, bundles and posts. */
export function returnList(context: Context, unit: Id, hasFailed = false): CentreEvent[] {
  return listOf(context.state, unit)
    .filter(({ storm }) => hasFailed || !isLent(context, storm.district, unit))
    .flatMap((job): CentreEvent[] => [
      ...recordWork(context, job),
      { type: "WorkArranged", incident: job.id, change: { unit: null } },
    ]);
}

/**
 * 3 and 4 count for the first incident on the unit's list. After a 4, a 1 or 2 leaves it, and a 3 leaves it for the
 * next. Whether the work there is done is for the KEZ to say.
 */
export function workThroughList({ state }: Context, unit: Id, meaning: StatusMeaning, at: Instant): CentreEvent[] {
  const [current, next] = listOf(state, unit);
  const step = (job: StormJob | undefined, step: "enRouteAt" | "onSceneAt" | "leftAt"): CentreEvent[] =>
    job?.storm[step] === null ? [{ type: "WorkProgressed", incident: job.id, unit, step, at }] : [];
  const isOnScene = Boolean(current?.storm.onSceneAt);
  if (meaning === "on-scene") return step(current, "onSceneAt");
  if (meaning === "en-route") {
    return isOnScene ? [...step(current, "leftAt"), ...step(next, "enRouteAt")] : step(current, "enRouteAt");
  }
  return isOnScene && (meaning === "ready-by-radio" || meaning === "ready-at-station") ? step(current, "leftAt") : [];
}
