import { causeOf, type Log } from "../log.ts";
import { type RadioPlan, readFmsUnits, readPlan } from "./board.ts";
import type { Brigades } from "./brigades.ts";
import type { SimulatorConfig } from "./config.ts";

const LOOK_EVERY_MS = 2000;
const LOOK_AT_MOST_EVERY_MS = 100;

/** Reads the board at the start, after each loop, and for as long as crews are out; and tells the brigades. */
export class Lookout {
  readonly #config: SimulatorConfig;
  readonly #brigades: Brigades;
  readonly #log: Log;
  readonly #stopping = new AbortController();
  /** They wait here while the service cannot be reached. */
  readonly #loops = new Set<string>();
  /** Null until the board has been read once. */
  #plan: RadioPlan | null = null;
  #looking = false;
  #timer: NodeJS.Timeout | undefined;
  #loggedFault: string | null = null;

  constructor(config: SimulatorConfig, brigades: Brigades, log: Log) {
    this.#config = config;
    this.#brigades = brigades;
    this.#log = log;
  }

  heard(loop: string): void {
    this.#log({ level: "info", event: "loop-heard", loop });
    this.#loops.add(loop);
    void this.look();
  }

  async look(): Promise<void> {
    const { signal } = this.#stopping;
    if (this.#looking || signal.aborted) return;
    this.#looking = true;
    clearTimeout(this.#timer);
    const fault = await this.#readBoard(signal).then(() => null, causeOf);
    this.#looking = false;
    if (signal.aborted) return;
    if (fault !== null && fault !== this.#loggedFault) {
      this.#log({ level: "error", event: "board-unreadable", detail: fault });
    }
    this.#loggedFault = fault;
    if (fault === null && this.#loops.size > 0) {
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

  async #readBoard(signal: AbortSignal): Promise<void> {
    // A loop heard from here on needs a later board than this one.
    const loops = [...this.#loops];
    this.#loops.clear();
    try {
      const plan = this.#plan && loops.length === 0 ? this.#plan : await readPlan(this.#config, signal);
      const units = await readFmsUnits(this.#config, plan, signal);
      signal.throwIfAborted();
      if (!this.#plan) this.#brigades.resume(units);
      this.#plan = plan;
      this.#brigades.follow(units);
      for (const { station } of plan.loops.filter(({ code }) => loops.includes(code))) {
        this.#brigades.alarm(units.filter((unit) => unit.station === station));
      }
    } catch (error) {
      for (const loop of loops) this.#loops.add(loop);
      throw error;
    }
  }
}
