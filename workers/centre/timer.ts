import type { Instant } from "../../schema/basics.ts";
import { type Delay, OVERDUE_AFTER_SECONDS } from "../../schema/health.ts";

const DELAY_KEY = "timer-delay";
/** A failover delays an alarm by up to a minute. One that is later still may have been given up. */
const LOST_AFTER_MS = 120_000;

/** An object has one alarm. This keeps it at the earliest time that anything asks for. */
export class Timer {
  readonly #storage: DurableObjectStorage;
  #armedMs: number;

  /** `storedMs` is the alarm found on waking. Setting it anew would cancel a handler that is about to run. */
  constructor(storage: DurableObjectStorage, storedMs: number | null) {
    this.#storage = storage;
    this.#armedMs = storedMs ?? Infinity;
    this.#noteDelay();
    if (this.#armedMs < Date.now() - LOST_AFTER_MS) this.#armedMs = Infinity;
  }

  /** When the alarm is to fire, or should have. */
  get armedAt(): Instant | null {
    return this.#armedMs === Infinity ? null : new Date(this.#armedMs).toISOString();
  }

  /** The last time that it was overdue. Waking catches up on everything, so a monitor would never see that by itself. */
  get lastDelay(): Delay | null {
    return this.#storage.kv.get<Delay>(DELAY_KEY) ?? null;
  }

  wakeBy(...instants: (Instant | null)[]): void {
    const earliestMs = Math.min(...instants.map((instant) => (instant === null ? Infinity : Date.parse(instant))));
    // Asked for a time that is past, the alarm is not late.
    const wantedMs = Math.max(earliestMs, Date.now());
    if (wantedMs >= this.#armedMs) return;
    this.#armedMs = wantedMs;
    // The output gate holds every reply back until this write is durable, and resets the object if it fails.
    void this.#storage.setAlarm(wantedMs);
  }

  fired(): void {
    this.#noteDelay();
    this.#armedMs = Infinity;
  }

  #noteDelay(): void {
    const seconds = Math.floor((Date.now() - this.#armedMs) / 1000);
    if (seconds < OVERDUE_AFTER_SECONDS) return;
    this.#storage.kv.put<Delay>(DELAY_KEY, { endedAt: new Date().toISOString(), seconds });
  }
}
