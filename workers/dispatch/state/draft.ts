import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { CentreRecord, Records, UnitState } from "../../../schema/state.ts";
import { isLive, type Shelf, type StateView, shelvesOf } from "./centre-state.ts";

/** Changes laid over the committed state. A command that fails is undone by dropping its draft. */
export class Draft implements StateView {
  readonly #base: StateView;
  #centre: CentreRecord | undefined;
  readonly #units = new Map<Id, UnitState>();
  readonly #incidents = new Map<Id, Incident>();

  constructor(base: StateView) {
    this.#base = base;
  }

  get centre(): CentreRecord {
    return this.#centre ?? this.#base.centre;
  }

  unit(id: Id): UnitState | undefined {
    return this.#units.get(id) ?? this.#base.unit(id);
  }

  incident(id: Id): Incident | undefined {
    return this.#incidents.get(id) ?? this.#base.incident(id);
  }

  units(): UnitState[] {
    return [...this.#base.units().filter(({ id }) => !this.#units.has(id)), ...this.#units.values()];
  }

  liveIncidents(): Incident[] {
    const unchanged = this.#base.liveIncidents().filter(({ id }) => !this.#incidents.has(id));
    return [...unchanged, ...this.#incidents.values().filter(isLive)];
  }

  shelved(shelf: Shelf): Incident[] {
    const unchanged = this.#base.shelved(shelf).filter(({ id }) => !this.#incidents.has(id));
    return [...unchanged, ...this.#incidents.values().filter((incident) => shelvesOf(incident).includes(shelf))];
  }

  changeCentre(change: Partial<CentreRecord>): void {
    this.#centre = { ...this.centre, ...change };
  }

  putUnit(unit: UnitState): void {
    this.#units.set(unit.id, unit);
  }

  putIncident(incident: Incident): void {
    this.#incidents.set(incident.id, incident);
  }

  changeUnit(id: Id, change: (unit: UnitState) => Partial<UnitState>): void {
    const unit = this.unit(id);
    if (!unit) throw new Error(`An event names the unknown unit "${id}"`);
    this.putUnit({ ...unit, ...change(unit) });
  }

  changeIncident(id: Id, change: (incident: Incident) => Partial<Incident>): void {
    const incident = this.incident(id);
    if (!incident) throw new Error(`An event names the unknown incident "${id}"`);
    this.putIncident({ ...incident, ...change(incident) });
  }

  changes(): Records {
    return { centre: this.#centre, units: [...this.#units.values()], incidents: [...this.#incidents.values()] };
  }
}
