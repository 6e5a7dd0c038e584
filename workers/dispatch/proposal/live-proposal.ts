import type { Propose, Swap } from "../../../schema/commands.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Need, Unit } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import type { Context } from "../context.ts";
import { resolveLocation } from "../incidents/location.ts";
import { statusLabel } from "../status/status-meaning.ts";
import { propose } from "./propose.ts";
import type { Situation } from "./situation.ts";

/** Why a unit cannot be alarmed, or null if it can. */
export function hindranceOf({ state, index }: Context, unit: Unit): string | null {
  const live = state.unit(unit.id);
  if (!live || live.available) return null;
  const incident = live.incident === null ? undefined : state.incident(live.incident);
  if (incident && live.condition !== "not-ready") {
    return `Im Einsatz ${incident.number} (${incident.keywordName}, ${index.zones.nameOf(incident.location.zone)})`;
  }
  return statusLabel(index.plan.profile, live.status);
}

/** Units that are neither on their way back nor out of order. */
function unitsAtWork({ state, index }: Context, incident: Incident): Unit[] {
  return incident.assignments
    .filter(({ releasedAt, returningAt }) => releasedAt === null && returningAt === null)
    .filter(({ unit }) => state.unit(unit)?.condition !== "not-ready")
    .flatMap(({ unit }) => index.units.find(unit) ?? []);
}

function situationOf(context: Context, incident?: Incident): Situation {
  return {
    hindrance: (unit: Unit): string | null => hindranceOf(context, unit),
    present: incident ? unitsAtWork(context, incident) : [],
    alarmedStations: incident?.stations.map(({ station }) => station) ?? [],
  };
}

export function proposeForCall(context: Context, request: Propose): Proposal {
  const { index } = context;
  const keyword = index.keyword(request.keyword);
  const zone = index.zones.get(resolveLocation(index, request.location).zone);
  return propose(index, keyword, zone, situationOf(context), request);
}

/**
 * What the incident's keyword asks for beyond the units that are on it. Requested needs come on top of those units
 * instead, except that a Dispogruppe's members are not asked for twice.
 */
export function proposeForIncident(context: Context, incident: Incident, swap: Swap = {}, needs?: Need[]): Proposal {
  const { index } = context;
  const zone = index.zones.get(incident.location.zone);
  const keyword = index.keyword(incident.keyword);
  const situation = situationOf(context, incident);
  if (!needs) return propose(index, keyword, zone, situation, swap);
  const members = needs.flatMap((need) => (need.kind === "group" ? index.groups.get(need.group).members : []));
  const present = situation.present.filter(({ id }) => members.includes(id));
  return propose(index, { ...keyword, needs, measures: [], remark: null }, zone, { ...situation, present }, swap);
}
