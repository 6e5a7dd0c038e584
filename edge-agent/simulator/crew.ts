import { type Message, paceOf, type Script } from "./crew-scripts.ts";
import type { Role } from "./roles.ts";

export type Radio = (unit: Role, message: Message) => void;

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
  #timer: NodeJS.Timeout | undefined;

  constructor(unit: Role, radio: Radio, speed: number) {
    this.#unit = unit;
    this.status = unit.status;
    this.#radio = radio;
    this.#msPerSecond = (1000 * paceOf(unit.id)) / speed;
  }

  get idle(): boolean {
    return this.#timer === undefined;
  }

  begin(incident: string | null, script: Script): void {
    this.incident = incident;
    this.turnedBack = false;
    this.play(script);
  }

  play([step, ...rest]: Script): void {
    this.halt();
    if (!step) return;
    this.#timer = setTimeout(() => {
      if (step.kind === "whereabouts") this.status = step.status;
      this.#radio(this.#unit, step);
      this.play(rest);
    }, step.afterSeconds * this.#msPerSecond);
  }

  halt(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
