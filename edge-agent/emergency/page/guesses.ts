const FREE_GUESSES = 5;
const LONGEST_WAIT_SECONDS = 60;
const FORGOTTEN_AFTER_MS = 900_000;
const ADDRESSES_KEPT = 1000;

/** Wrong passwords by client address, so that one desk's mistakes never lock out another. */
export class Guesses {
  readonly #wrong = new Map<string, { count: number; atMs: number }>();

  waitSeconds(address: string, nowMs: number): number {
    const wrong = this.#wrong.get(address);
    if (!wrong || wrong.count < FREE_GUESSES) return 0;
    const seconds = Math.min(LONGEST_WAIT_SECONDS, 5 * 2 ** (wrong.count - FREE_GUESSES));
    return Math.max(0, Math.ceil(seconds - (nowMs - wrong.atMs) / 1000));
  }

  countWrong(address: string, nowMs: number): void {
    const before = this.#wrong.get(address);
    const count = before && nowMs - before.atMs < FORGOTTEN_AFTER_MS ? before.count + 1 : 1;
    this.forget(address);
    this.#wrong.set(address, { count, atMs: nowMs });
    const [oldest] = this.#wrong.keys();
    if (oldest !== undefined && this.#wrong.size > ADDRESSES_KEPT) this.forget(oldest);
  }

  forget(address: string): void {
    this.#wrong.delete(address);
  }
}
