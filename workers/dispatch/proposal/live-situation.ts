import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Context } from "../context.ts";
import { aidSituation } from "../neighbours/aid-progress.ts";
import { guestHindrance } from "../neighbours/guests.ts";
import { freshPositions } from "../radio-desk/positions.ts";
import { isAtWork } from "../state/assignments.ts";
import { DOUBT_TEXT, doubtOf } from "../state/doubt.ts";
import { statusLabel } from "../status/status-meaning.ts";
import { stormLedFrom } from "../storm/district.ts";
import type { Situation } from "./situation.ts";

/** Why a unit cannot be alarmed, or null if it can. */
export function hindranceOf(context: Context, unit: Unit): string | null {
  const { state, index } = context;
  const live = state.unit(unit.id);
  if (!live) return guestHindrance(context, unit.id);
  if (live.available) return null;
  if (live.signedOff !== undefined && live.incident === null) return `Abgemeldet: ${live.signedOff}`;
  const storm = stormLedFrom(state, live.incident);
  if (storm && live.condition !== "not-ready") return `Der KEZ ${index.areas.nameOf(storm.district)} überlassen`;
  const incident = live.incident === null ? undefined : state.incident(live.incident);
  if (incident && live.condition !== "not-ready") {
    return `Im Einsatz ${incident.number} (${incident.keywordName}, ${incident.loan || incident.location.unplaced ? incident.location.label : index.zones.nameOf(incident.location.zone)})`;
  }
  return statusLabel(index.plan.profile, live.status);
}

/** A unit that has reached the zone it covers counts from that zone's station. */
export function coveringUnits({ state, index }: Context): Map<Unit, Id> {
  const covers = state.shelved("cover");
  return new Map(
    covers.flatMap(({ assignments, location }) =>
      assignments
        .filter((assignment) => isAtWork(assignment) && assignment.onSceneAt !== null)
        .map(({ unit }) => [index.units.get(unit), index.zones.get(location.zone).localStation] as const),
    ),
  );
}

/** What has let this incident down is not proposed for it again: the unit, or for lack of people its whole brigade. */
function letDowns({ index }: Context, incident: Incident): Map<Unit, string> {
  const reasons = new Map<Unit, string>();
  for (const assignment of incident.assignments) {
    // A crew that was short has not grown by going home.
    const doubt = assignment.crew?.shortage ? "short-crew" : doubtOf(incident, assignment);
    if (doubt === null) continue;
    const lacksPeople = doubt === "silent" || doubt === "short-crew";
    const reason = `${index.units.nameOf(assignment.unit)} ${DOUBT_TEXT[doubt]}`;
    for (const unit of index.unitsAt(assignment.station))
      if (lacksPeople || unit.id === assignment.unit) reasons.set(unit, reason);
  }
  return reasons;
}

/** A KEZ's own incident has no scene, and so no local brigade that is still to be alarmed. */
function alarmedStations({ state, index }: Context, { id, stations, location }: Incident): Id[] {
  const alarmed = stations.map(({ station }) => station);
  return stormLedFrom(state, id) ? [...alarmed, index.zones.get(location.zone).localStation] : alarmed;
}

function lackingEquipment({ state }: Context): Situation["lacking"] {
  const units = state.centre.absences?.flatMap(({ equipment, units }) => (equipment ? units : [])) ?? [];
  return units.length > 0 ? new Map(units.map((unit) => [unit, state.unit(unit)?.lacks ?? {}])) : undefined;
}

/** `barred` gives stations that are to send nothing, with the reason. */
export function situationOf(
  context: Context,
  incident?: Incident,
  barred: ReadonlyMap<Id, string> = new Map(),
): Situation {
  const letDown = incident ? letDowns(context, incident) : new Map<Unit, string>();
  const present = incident?.assignments.filter((each) => isAtWork(each) && doubtOf(incident, each) === null) ?? [];
  const aid = aidSituation(context, incident);
  return {
    hindrance: (unit: Unit): string | null =>
      letDown.get(unit) ?? aid.barred(unit.id) ?? hindranceOf(context, unit) ?? barred.get(unit.station) ?? null,
    present: [...present.flatMap(({ unit }) => context.index.units.find(unit) ?? []), ...aid.present],
    alarmedStations: incident ? alarmedStations(context, incident) : [],
    lacking: lackingEquipment(context),
    standsAt: coveringUnits(context),
    positions: freshPositions(context),
  };
}
