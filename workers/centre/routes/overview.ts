import { Scope } from "../../../schema/access.ts";
import { Overview } from "../../../schema/accounts.ts";
import type { Context } from "../../dispatch/context.ts";
import { covers, READERS, SCOPED } from "../access/gate.ts";
import { requestedScopeName, scopeMeant } from "../access/reach.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

function unitsAt({ state, index }: Context, station: string): Overview["units"] {
  return index.unitsAt(station).flatMap((unit) => {
    const live = state.unit(unit.id);
    if (!live) return [];
    const { status, available, incident } = live;
    return [{ id: unit.id, name: unit.name, station, type: index.typeOf(unit).name, status, available, incident }];
  });
}

/** Each field is picked by name, so that nothing of a caller comes along. An address would name one too. */
function overviewOf(context: Context, scope: Scope): Overview {
  const { state, index } = context;
  const isWhole = !scope.area && !scope.station;
  const name = requestedScopeName(context, scope);
  const stations = index.plan.stations.filter(({ id, area }) => isWhole || covers(scope, { station: id, area }, index));
  const units = stations.flatMap(({ id }) => unitsAt(context, id));
  const unitsOn = Map.groupBy(units, ({ incident }) => incident);
  const incidents = state.liveIncidents().flatMap((incident) => {
    const { id, number, keywordName: keyword, priority, openedAt, location } = incident;
    const zone = location.neighbour || location.unplaced ? undefined : index.zones.find(location.zone);
    const liesHere = isWhole || (zone && covers(scope, { station: zone.localStation, area: zone.area }, index));
    if (incident.state !== "open" || !(liesHere || unitsOn.has(id))) return [];
    const place = location.neighbour?.name ?? zone?.name ?? "";
    return [{ id, number, keyword, priority, place, openedAt, units: (unitsOn.get(id) ?? []).map((unit) => unit.id) }];
  });
  incidents.sort((a, b) => a.number.localeCompare(b.number));
  return {
    name,
    timeZone: index.plan.timeZone,
    stations: stations.map(({ id, name }) => ({ id, name })),
    units,
    incidents,
  };
}

export const overviewEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/overview",
      summary: "Units and open incidents of the caller's scope, or of an area or station within it",
      roles: [...READERS, ...SCOPED],
      query: Scope,
      reply: Overview,
    },
    ({ ledger }, { caller, query }) => overviewOf(ledger.context(), scopeMeant(caller, query)),
  ),
];
