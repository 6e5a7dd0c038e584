import type { Heard } from "./devices/driver.ts";

/**
 * A radio sends its status again until the centre acknowledges it on air. All receivers share one filter, since they
 * may hear the same vehicle. The window runs from the status that was passed on, so repeats cannot prolong it.
 */
export class RadioRepeats {
  readonly #latest = new Map<string, { status: number; untilMs: number }>();

  isNew(signal: Heard, nowMs: number, windowMs: number): boolean {
    // The TETRA network acknowledges a status itself, so each one is a key press.
    if (signal.kind !== "fms-status") return true;
    const { fmsId, status } = signal;
    this.#forgetExpired(nowMs);
    const latest = this.#latest.get(fmsId);
    if (latest?.status === status && nowMs < latest.untilMs) return false;
    this.#latest.delete(fmsId);
    this.#latest.set(fmsId, { status, untilMs: nowMs + windowMs });
    return true;
  }

  #forgetExpired(nowMs: number): void {
    for (const [fmsId, { untilMs }] of this.#latest) {
      if (untilMs > nowMs) return;
      this.#latest.delete(fmsId);
    }
  }
}
