import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Records } from "../../../schema/state.ts";
import type { LentUnit, StormBoard, StormIncident, StormMessage } from "../../../schema/storm.ts";
import type { Context } from "../context.ts";
import { statusLabel } from "../status/status-meaning.ts";
import { hasStormWork, isWithKez, jobsIn, type StormJob, stormIn, unitsLentOn } from "./district.ts";

type BoardChange = Omit<StormMessage, "type" | "seq" | "now">;

function shownIncident({ index }: Context, job: StormJob): StormIncident {
  const { id, number, keywordName, phrase, location, caller, callerNumber, notes, calledAt } = job;
  return {
    id,
    number,
    keywordName,
    phrase,
    label: location.label,
    place: index.zones.nameOf(location.zone),
    position: location.position,
    caller,
    callerNumber,
    notes,
    calledAt,
    furtherCalls: job.furtherCalls.length,
    work: job.storm,
  };
}

function shownUnit({ state, index }: Context, id: Id): LentUnit {
  const unit = index.units.get(id);
  const { status = 2, statusAt = null } = state.unit(id) ?? {};
  const label = statusLabel(index.plan.profile, status);
  return { id, name: unit.name, typeName: index.typeOf(unit).name, status, statusLabel: label, statusAt };
}

function ownIncident({ state }: Context, district: Id): Incident | undefined {
  const storm = stormIn(state, district);
  return storm && state.incident(storm.incident);
}

function boardWith(context: Context, district: Id, units: Id[], jobs: StormJob[]): StormBoard {
  const { state, index } = context;
  const errands = ownIncident(context, district)?.errands ?? [];
  return {
    district: { id: district, name: index.areas.nameOf(district) },
    timeZone: index.plan.timeZone,
    storm: stormIn(state, district) ?? null,
    requests: errands.filter(({ kind, done }) => kind === "storm-request" && !done).map(({ text }) => text),
    units: units.map((id) => shownUnit(context, id)),
    incidents: jobs.map((job) => shownIncident(context, job)),
  };
}

/** All that a district's KEZ may see. */
export function boardOf(context: Context, district: Id): StormBoard {
  const units = unitsLentOn(context.index, district, ownIncident(context, district));
  return boardWith(context, district, units, jobsIn(context.state, district));
}

/** What a commit has changed of it. `before` holds the changed incidents as they were. */
export function boardChange(context: Context, district: Id, changes: Records, before: Incident[]): BoardChange {
  const own = ownIncident(context, district);
  const lent = unitsLentOn(context.index, district, own);
  const wasLent = unitsLentOn(
    context.index,
    district,
    before.find(({ id }) => id === own?.id),
  );
  const units = changes.units.map(({ id }) => id).filter((id) => lent.includes(id));
  const jobs = changes.incidents.filter(hasStormWork).filter((incident) => isWithKez(incident, district));
  const kept = new Set(jobs.map(({ id }) => id));
  return {
    ...boardWith(context, district, units, jobs),
    goneIncidents: before.filter((was) => isWithKez(was, district) && !kept.has(was.id)).map(({ id }) => id),
    goneUnits: wasLent.filter((id) => !lent.includes(id)),
  };
}
