import type { Position } from "../../schema/basics.ts";
import { type Message, paceOf, type Script, type Step, startOf } from "./crew-scripts.ts";
import type { Order, Role } from "./roles.ts";
import { Vehicle } from "./vehicle.ts";

export interface Radio {
  say(unit: Role, message: Message): void;
  locate(unit: Role, position: Position): void;
}

const LINGER_SECONDS = 120;
const LONGEST_STAY_SECONDS = 480;

/** One vehicle's crew, which plays one script at a time. */
export class Crew {
  /** The incident that it has turned out for. */
  incident: string | null = null;
  /** It has been told to abort, and needs no second telling. */
  turnedBack = false;
  /** Where it is. The board may lag behind. */
  status: number;
  readonly #unit: Role;
  readonly #radio: Radio;
  readonly #msPerSecond: number;
  readonly #longestStayMs: number;
  readonly #vehicle: Vehicle;
  #scene: Position | null = null;
  #lingersUntil = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(unit: Role, radio: Radio, speed: number) {
    this.#unit = unit;
    this.status = unit.status;
    this.#radio = radio;
    this.#msPerSecond = (1000 * paceOf(unit.id)) / speed;
    this.#longestStayMs = (1000 * LONGEST_STAY_SECONDS) / speed;
    this.#vehicle = new Vehicle(unit.home, startOf(unit), (at) => radio.locate(unit, at), this.#msPerSecond);
  }

  get idle(): boolean {
    return this.#timer === undefined;
  }

  begin(order: Order | null, script: Script): void {
    this.incident = order?.incident ?? null;
    this.#scene = order?.scene ?? null;
    this.turnedBack = false;
    this.#lingersUntil = 0;
    this.play(script);
  }

  play([step, ...rest]: Script): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!step) return;
    const ms = step.afterSeconds * this.#msPerSecond;
    if (step.reaches) this.#vehicle.driveTo(step.reaches === "scene" ? this.#scene : null, ms);
    this.#playAfter(ms, step, rest, Date.now() + this.#longestStayMs);
  }

  /** It will not leave the scene for the next two minutes, unless it is sent home or has stayed its longest. */
  linger(): void {
    this.#lingersUntil = Date.now() + LINGER_SECONDS * this.#msPerSecond;
  }

  halt(): void {
    this.play([]);
    this.#vehicle.switchOff();
  }

  #playAfter(ms: number, step: Step, rest: Script, latest: number): void {
    this.#timer = setTimeout(() => {
      const lingerMs = step.endsWork ? Math.min(this.#lingersUntil, latest) - Date.now() : 0;
      if (lingerMs > 0) {
        this.#playAfter(lingerMs, step, rest, latest);
        return;
      }
      if (step.kind === "whereabouts") this.status = step.status;
      if (step.reaches) this.#vehicle.arrive();
      this.#radio.say(this.#unit, step);
      this.play(rest);
    }, ms);
  }
}
