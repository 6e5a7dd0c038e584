import type { Id } from "../../../schema/basics.ts";
import type { TaskOwner } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { CentreRecord, Records, UnitState } from "../../../schema/state.ts";
import { isListed, liesWithKez } from "../../../schema/storm.ts";

/** A part of the live incidents that can be had without walking the thousands that a storm brings. */
export type Shelf =
  "sounding" | "timed" | "cover" | "exercise" | "left-over" | `${"kez" | "list" | "zone" | "station"} ${Id}`;

function shelvesWhileOpen({ kind, storm, location, stations }: Incident): Shelf[] {
  if (kind === "cover") return [];
  if (storm?.state === "left-over") return ["left-over"];
  if (storm && liesWithKez(storm)) {
    return isListed(storm) ? [`kez ${storm.district}`, `list ${storm.unit}`] : [`kez ${storm.district}`];
  }
  const here: Shelf[] = location.unplaced ? [] : [`zone ${location.zone}`];
  return [...here, ...stations.map(({ station }): Shelf => `station ${station}`)];
}

export function shelvesOf(incident: Incident): Shelf[] {
  if (!isLive(incident)) return [];
  const shelves = incident.state === "open" ? shelvesWhileOpen(incident) : [];
  const isSounding = incident.jobs.some(({ state }) => state === "queued");
  if (isSounding) shelves.push("sounding");
  if (isSounding || incident.tasks.some(({ due }) => !due)) shelves.push("timed");
  if (incident.kind === "cover") shelves.push("cover");
  if (incident.exercise) shelves.push("exercise");
  return shelves;
}

/** What the rules may read. Records are never changed in place. */
export interface StateView {
  readonly centre: CentreRecord;
  unit(id: Id): UnitState | undefined;
  /** Any incident, however long closed. */
  incident(id: Id): Incident | undefined;
  units(): UnitState[];
  liveIncidents(): Incident[];
  shelved(shelf: Shelf): Incident[];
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
  readonly #shelves = new Map<Shelf, Map<Id, Incident>>();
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

  shelved(shelf: Shelf): Incident[] {
    return [...(this.#shelves.get(shelf)?.values() ?? [])];
  }

  /** An incident keeps its place on a shelf for as long as it stays there. */
  #shelve(incident: Incident): void {
    const was = this.#live.get(incident.id);
    const shelves = shelvesOf(incident);
    for (const shelf of was ? shelvesOf(was) : []) {
      if (!shelves.includes(shelf)) this.#shelves.get(shelf)?.delete(incident.id);
    }
    for (const shelf of shelves) {
      this.#shelves.set(shelf, (this.#shelves.get(shelf) ?? new Map()).set(incident.id, incident));
    }
  }

  accept({ centre, units, incidents }: Records): void {
    if (centre) this.centre = centre;
    for (const unit of units) this.#units.set(unit.id, unit);
    for (const incident of incidents) {
      this.#shelve(incident);
      if (isLive(incident)) this.#live.set(incident.id, incident);
      else this.#live.delete(incident.id);
    }
  }
}
