import { Refusal } from "../../dispatch/refusal.ts";

const WINDOW_MS = 10_000;
/** About what one object can serve at all. It stops a runaway program, never a person. */
const REQUESTS_PER_WINDOW = 10_000;

/** Counts each credential's requests apart, so that nobody can use up another's share. */
export class RateLimit {
  readonly #counts = new Map<string, number>();
  #windowEndsMs = 0;

  count(credential: string, nowMs: number): void {
    if (nowMs >= this.#windowEndsMs) {
      this.#counts.clear();
      this.#windowEndsMs = nowMs + WINDOW_MS;
    }
    const count = (this.#counts.get(credential) ?? 0) + 1;
    this.#counts.set(credential, count);
    if (count > REQUESTS_PER_WINDOW) {
      throw new Refusal("too-many", "Mehr als 10.000 Anfragen in 10 Sekunden. Bitte kurz warten.");
    }
  }
}
