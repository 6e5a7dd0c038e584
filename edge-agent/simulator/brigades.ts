import { Crew, type Radio } from "./crew.ts";
import { carryOn, goHome, isOut, TURN_BACK, takeOver, turnOut } from "./crew-scripts.ts";
import type { Order, Role } from "./roles.ts";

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
  resume(units: Role[]): void {
    for (const unit of units.filter(({ status }) => isOut(status))) {
      if (!unit.order) this.#crewOf(unit).play(goHome(unit.status));
      else if (unit.order.turnedOut) this.#carryOn(unit, unit.order);
    }
  }

  /** A loop has sounded for the station that these units belong to. */
  alarm(units: Role[]): void {
    let place = 0;
    for (const unit of units) {
      const { order } = unit;
      if (!order || order.answers === "not-yet" || this.#crews.get(unit.id)?.incident === order.incident) continue;
      if (order.turnedOut) {
        this.#carryOn(unit, order);
        continue;
      }
      const confirms = !units.some(({ id, officer }) => !officer && this.#crews.get(id)?.incident === order.incident);
      this.#crewOf(unit).begin(order, turnOut(unit, order, { confirms, place: place++ }));
    }
  }

  /** The unit has read an E, or heard the same by voice. */
  turnBack(unit: Role): void {
    const crew = this.#crewOf(unit);
    if (crew.turnedBack) return;
    crew.turnedBack = true;
    crew.incident ??= unit.order?.incident ?? null;
    crew.play(TURN_BACK);
  }

  /** Crews learn by radio that they were released or turned back, or that another incident has taken them. */
  follow(units: Role[]): void {
    for (const unit of units) {
      if (unit.order) this.#followOrder(unit, unit.order);
    }
    const bound = new Set(units.filter(({ order }) => order).map(({ id }) => id));
    for (const [id, crew] of this.#crews) {
      if (bound.has(id)) continue;
      if (crew.idle || (crew.incident !== null && !crew.turnedBack)) crew.play(goHome(crew.status));
      crew.incident = null;
      if (!crew.idle) continue;
      crew.halt();
      this.#crews.delete(id);
    }
  }

  halt(): void {
    for (const crew of this.#crews.values()) crew.halt();
  }

  #followOrder(unit: Role, order: Order): void {
    const crew = this.#crews.get(unit.id);
    if (crew?.incident !== order.incident) {
      const isAboard = crew ? isOut(crew.status) || !crew.idle : isOut(unit.status) && !order.turnedOut;
      if (isAboard) this.#crewOf(unit).begin(order, takeOver(unit, order));
      else crew?.begin(null, []);
    }
    if (order.turnedBackByVoice) this.turnBack(unit);
    if (order.awaitsSilent) this.#crews.get(unit.id)?.linger();
    if (order.isOver) this.#packUp(unit);
  }

  #packUp(unit: Role): void {
    const crew = this.#crews.get(unit.id);
    if (!crew || crew.turnedBack) return;
    crew.turnedBack = true;
    crew.play(goHome(crew.status));
  }

  #carryOn(unit: Role, order: Order): void {
    const crew = this.#crewOf(unit);
    crew.status = unit.status;
    crew.begin(order, carryOn(unit, order, unit.status));
  }

  #crewOf(unit: Role): Crew {
    const crew = this.#crews.get(unit.id) ?? new Crew(unit, this.#radio, this.#speed);
    this.#crews.set(unit.id, crew);
    return crew;
  }
}
