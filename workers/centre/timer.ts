import type { Instant } from "../../schema/basics.ts";

/** An object has one alarm. This keeps it at the earliest time that anything asks for. */
export class Timer {
  readonly #storage: DurableObjectStorage;
  #armedMs: number;

  /** `storedMs` is the alarm found on waking. Setting it anew would cancel a handler that is about to run. */
  constructor(storage: DurableObjectStorage, storedMs: number | null) {
    this.#storage = storage;
    this.#armedMs = storedMs ?? Infinity;
  }

  wakeBy(...instants: (Instant | null)[]): void {
    const earliestMs = Math.min(...instants.map((instant) => (instant === null ? Infinity : Date.parse(instant))));
    if (earliestMs >= this.#armedMs) return;
    this.#armedMs = earliestMs;
    // The output gate holds every reply back until this write is durable, and resets the object if it fails.
    void this.#storage.setAlarm(earliestMs);
  }

  fired(): void {
    this.#armedMs = Infinity;
  }
}
