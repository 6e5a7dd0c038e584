import type { Id } from "../../../schema/basics.ts";
import type { TaskOwner } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { CentreRecord, Records, UnitState } from "../../../schema/state.ts";

/** What the rules may read. Records are never changed in place. */
export interface StateView {
  readonly centre: CentreRecord;
  unit(id: Id): UnitState | undefined;
  /** Any incident, however long closed. */
  incident(id: Id): Incident | undefined;
  units(): UnitState[];
  liveIncidents(): Incident[];
}

export function recordOf(state: StateView, owner: TaskOwner): CentreRecord | UnitState | Incident | undefined {
  if (owner.kind === "centre") return state.centre;
  return owner.kind === "unit" ? state.unit(owner.id) : state.incident(owner.id);
}

/** A closed incident stays live while it holds a unit that is being made ready again, or a task. */
export function isLive(incident: Incident): boolean {
  return (
    incident.state === "open" ||
    incident.tasks.length > 0 ||
    incident.assignments.some((assignment) => assignment.releasedAt === null)
  );
}

/** The committed state. */
export class CentreState implements StateView {
  centre: CentreRecord = {
    planVersion: 0,
    settings: {},
    exceptional: false,
    errands: [],
    lastIncidentNumber: null,
    agent: { connected: false, since: null, devices: [] },
    tasks: [],
  };
  readonly #units = new Map<Id, UnitState>();
  readonly #live = new Map<Id, Incident>();
  readonly #retired: (id: Id) => Incident | undefined;

  /** Incidents that are no longer live leave memory; `retired` finds them wherever they are kept. */
  constructor(retired: (id: Id) => Incident | undefined) {
    this.#retired = retired;
  }

  unit(id: Id): UnitState | undefined {
    return this.#units.get(id);
  }

  incident(id: Id): Incident | undefined {
    return this.#live.get(id) ?? this.#retired(id);
  }

  units(): UnitState[] {
    return [...this.#units.values()];
  }

  liveIncidents(): Incident[] {
    return [...this.#live.values()];
  }

  accept({ centre, units, incidents }: Records): void {
    if (centre) this.centre = centre;
    for (const unit of units) this.#units.set(unit.id, unit);
    for (const incident of incidents) {
      if (isLive(incident)) this.#live.set(incident.id, incident);
      else this.#live.delete(incident.id);
    }
  }
}
