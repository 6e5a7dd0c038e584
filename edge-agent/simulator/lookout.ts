import type { Letter } from "../../schema/basics.ts";
import { causeOf, type Log } from "../log.ts";
import { readBoard, readPlan } from "./board.ts";
import type { Brigades } from "./brigades.ts";
import type { SimulatorConfig } from "./config.ts";
import type { RadioPlan } from "./radio-plan.ts";
import { castRoles, miscast, type Role } from "./roles.ts";

const LOOK_EVERY_MS = 2000;
const LOOK_AT_MOST_EVERY_MS = 100;

/** Reads the board at the start, after each loop or letter, and for as long as crews are out; and tells the brigades. */
export class Lookout {
  readonly #config: SimulatorConfig;
  readonly #brigades: Brigades;
  readonly #log: Log;
  readonly #stopping = new AbortController();
  /** They wait here while the service cannot be reached. */
  readonly #loops = new Set<string>();
  /** The ISSIs that an E was sent to. */
  readonly #aborts = new Set<string>();
  /** Null until the board has been read once. */
  #plan: RadioPlan | null = null;
  #looking = false;
  #lookAgain = false;
  #timer: NodeJS.Timeout | undefined;
  #loggedFault: string | null = null;

  constructor(config: SimulatorConfig, brigades: Brigades, log: Log) {
    this.#config = config;
    this.#brigades = brigades;
    this.#log = log;
  }

  heardLoop(loop: string): void {
    this.#log({ level: "info", event: "loop-heard", loop });
    this.#loops.add(loop);
    void this.look();
  }

  heardLetter(issi: string, letter: Letter): void {
    this.#log({ level: "info", event: "letter-heard", issi, letter });
    if (letter === "E") this.#aborts.add(issi);
    void this.look();
  }

  async look(): Promise<void> {
    const { signal } = this.#stopping;
    this.#lookAgain = this.#looking;
    if (this.#looking || signal.aborted) return;
    this.#looking = true;
    clearTimeout(this.#timer);
    const fault = await this.#tellBrigades(signal).then(() => null, causeOf);
    this.#looking = false;
    if (signal.aborted) return;
    if (fault !== null && fault !== this.#loggedFault) {
      this.#log({ level: "error", event: "board-unreadable", detail: fault });
    }
    this.#loggedFault = fault;
    if (fault === null && this.#lookAgain) {
      void this.look();
    } else if (fault !== null || this.#brigades.anyOut) {
      const pauseMs = Math.max(LOOK_EVERY_MS / this.#config.speed, LOOK_AT_MOST_EVERY_MS);
      this.#timer = setTimeout(() => this.look(), pauseMs);
    }
  }

  stop(): void {
    this.#stopping.abort();
    clearTimeout(this.#timer);
  }

  async #tellBrigades(signal: AbortSignal): Promise<void> {
    // What is heard from here on needs a later board than this one.
    const [loops, aborts] = [new Set(this.#loops), new Set(this.#aborts)];
    this.#loops.clear();
    this.#aborts.clear();
    try {
      const plan = this.#plan && loops.size === 0 ? this.#plan : await readPlan(this.#config, signal);
      const units = castRoles(plan, await readBoard(this.#config, signal), this.#config);
      signal.throwIfAborted();
      if (!this.#plan) this.#begin(plan, units);
      this.#plan = plan;
      for (const unit of units) {
        if (unit.issi !== null && aborts.has(unit.issi)) this.#brigades.turnBack(unit);
      }
      this.#brigades.follow(units);
      for (const { station } of plan.loops.filter(({ code }) => loops.has(code))) {
        this.#brigades.alarm(units.filter((unit) => unit.station === station));
      }
    } catch (error) {
      for (const loop of loops) this.#loops.add(loop);
      for (const issi of aborts) this.#aborts.add(issi);
      throw error;
    }
  }

  #begin(plan: RadioPlan, units: Role[]): void {
    for (const id of miscast(plan, this.#config)) this.#log({ level: "warn", event: "not-in-plan", id });
    this.#brigades.resume(units);
  }
}
