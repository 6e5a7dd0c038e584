import type { Scope } from "../../../schema/access.ts";
import type { Id } from "../../../schema/basics.ts";
import type { Roster } from "../../../schema/stations.ts";
import type { Context } from "../../dispatch/context.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { boardUnitOf } from "../../dispatch/stations/board.ts";
import type { Credential } from "./credentials.ts";
import { covers } from "./gate.ts";
import { scopeNameOf } from "./grant.ts";

type Caller = Pick<Credential, "area" | "station">;

/** What the query names, which the gate has found within the caller's scope, or else that scope. */
export function scopeMeant({ area, station }: Caller, query: Scope = {}): Scope {
  return query.area || query.station
    ? { area: query.area, station: query.station }
    : { area: area ?? undefined, station: station ?? undefined };
}

export function reaches({ index }: Context, scope: Partial<Caller>, station: Id): boolean {
  return (!scope.area && !scope.station) || covers(scope, { station, area: index.stations.find(station)?.area }, index);
}

export function refuseOutOfReach(context: Context, caller: Caller, station: Id): void {
  if (!reaches(context, caller, station))
    throw new Refusal("forbidden", "Das liegt außerhalb des Bereichs, für den dieser Zugang gilt.");
}

/** An empty scope is the whole centre. */
export function requestedScopeName({ index }: Context, scope: Scope): string {
  const name = scope.area || scope.station ? scopeNameOf(scope, index) : index.plan.name;
  if (!name) throw new Refusal("not-found", "Dieser Bereich oder diese Dienststelle steht nicht im Alarmplan.");
  return name;
}

export function rosterOf(context: Context, scope: Scope): Roster {
  const { index } = context;
  const isWholeCentre = !scope.area && !scope.station;
  const name = requestedScopeName(context, scope);
  const own = index.stations.find(scope.station ?? "");
  const district = own && index.areasAround(own).at(-1);
  return {
    name,
    timeZone: index.plan.timeZone,
    isWholeCentre,
    isDistrict: !own && index.areas.find(scope.area ?? "")?.parent === null,
    stations: index.plan.stations
      .filter(({ id, kind }) => (kind === "brigade" || id === own?.id) && reaches(context, scope, id))
      .map(({ id, name, municipality }) => ({ id, name, municipality })),
    areas: index.plan.areas
      .filter(({ id }) => isWholeCentre || covers(scope, { area: id }, index))
      .map(({ id, name }) => ({ id, name })),
    units: index.unitsAt(own?.id ?? "").map((unit) => {
      const { id, name, type, hasCrew } = boardUnitOf(context, unit);
      return { id, name, type, hasCrew };
    }),
    zones: (own ? index.plan.zones : [])
      .filter((zone) => index.areasAround(zone).at(-1) === district)
      .sort(
        (a, b) =>
          Number(b.localStation === own?.id) - Number(a.localStation === own?.id) || a.name.localeCompare(b.name, "de"),
      )
      .map(({ id, name }) => ({ id, name })),
  };
}
