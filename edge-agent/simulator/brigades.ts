import type { FmsUnit } from "./board.ts";
import { Crew, type Radio } from "./crew.ts";
import { carryOn, goHome, STATUS, turnOut } from "./crew-scripts.ts";

/** A unit in status 1 that is not available has been alarmed anew on its way home, and has yet to turn out. */
function hasTurnedOut({ status, available }: FmsUnit): boolean {
  return status === STATUS.enRoute || status === STATUS.onScene || (status === STATUS.returning && available);
}

/** All crews that are away from home or bound to an incident, and which script each of them plays. */
export class Brigades {
  readonly #crews = new Map<string, Crew>();
  readonly #radio: Radio;
  readonly #speed: number;

  constructor(radio: Radio, speed: number) {
    this.#radio = radio;
    this.#speed = speed;
  }

  get anyOut(): boolean {
    return this.#crews.size > 0;
  }

  /** After a restart, crews that the board shows as out carry on. */
  resume(units: FmsUnit[]): void {
    for (const unit of units) {
      if (hasTurnedOut(unit)) this.#carryOn(unit);
      else if (unit.status === STATUS.returning) this.#crewOf(unit);
    }
  }

  /** A loop has sounded for the station that these units belong to. */
  alarm(units: FmsUnit[]): void {
    const called = units.filter(({ id, incident }) => incident && this.#crews.get(id)?.incident !== incident);
    for (const [place, unit] of called.entries()) {
      if (hasTurnedOut(unit)) {
        this.#carryOn(unit);
        continue;
      }
      const confirms = !units.some(({ id }) => this.#crews.get(id)?.incident === unit.incident);
      const crew = this.#crewOf(unit);
      crew.incident = unit.incident;
      crew.play(turnOut({ confirms, place }));
    }
  }

  /** Crews learn that they were released, or that another incident has taken them. */
  follow(units: FmsUnit[]): void {
    const incidents = new Map(units.map(({ id, incident }) => [id, incident]));
    for (const [id, crew] of this.#crews) {
      const incident = incidents.get(id) ?? null;
      if (incident === null) {
        if (crew.incident !== null || crew.idle) crew.play(goHome(crew.status));
        crew.incident = null;
        if (crew.idle) this.#crews.delete(id);
      } else if (incident !== crew.incident) {
        // It waits for its loop: a 2 from the old script would take it off the new incident.
        crew.incident = null;
        crew.halt();
      }
    }
  }

  halt(): void {
    for (const crew of this.#crews.values()) crew.halt();
  }

  #carryOn(unit: FmsUnit): void {
    const crew = this.#crewOf(unit);
    crew.incident = unit.incident;
    crew.status = unit.status;
    crew.play(unit.incident === null ? goHome(unit.status) : carryOn(unit.status));
  }

  #crewOf(unit: FmsUnit): Crew {
    const crew = this.#crews.get(unit.id) ?? new Crew(unit, this.#radio, this.#speed);
    this.#crews.set(unit.id, crew);
    return crew;
  }
}
