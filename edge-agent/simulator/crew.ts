import type { FmsUnit } from "./board.ts";
import { paceOf, type Script, STATUS } from "./crew-scripts.ts";

export type Radio = (unit: FmsUnit, status: number) => void;

/** One vehicle's crew, which plays one script at a time. */
export class Crew {
  readonly unit: FmsUnit;
  /** The incident that it has turned out for. */
  incident: string | null = null;
  /** Where it is. The board may lag behind. */
  status: number;
  readonly #radio: Radio;
  readonly #msPerSecond: number;
  #timer: NodeJS.Timeout | undefined;

  constructor(unit: FmsUnit, radio: Radio, speed: number) {
    this.unit = unit;
    this.status = unit.status;
    this.#radio = radio;
    this.#msPerSecond = (1000 * paceOf(unit.id)) / speed;
  }

  get idle(): boolean {
    return this.#timer === undefined;
  }

  play([step, ...rest]: Script): void {
    this.halt();
    if (!step) return;
    this.#timer = setTimeout(() => {
      if (step.status !== STATUS.confirm) this.status = step.status;
      this.#radio(this.unit, step.status);
      this.play(rest);
    }, step.afterSeconds * this.#msPerSecond);
  }

  halt(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
