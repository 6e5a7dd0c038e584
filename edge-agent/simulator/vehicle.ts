import type { Position } from "../../schema/basics.ts";

const DRIVING_REPORT_SECONDS = 4;
const STANDING_REPORT_SECONDS = 60;
/** However fast the simulation runs. */
const REPORT_AT_MOST_EVERY_MS = 250;

interface Drive {
  from: Position;
  to: Position;
  leftAt: number;
  arrivesAt: number;
}

/** Drives in a straight line, and reports its position for as long as it is away from its station. */
export class Vehicle {
  readonly #home: Position;
  readonly #report: (position: Position) => void;
  readonly #msPerSecond: number;
  #drive: Drive;
  #timer: NodeJS.Timeout | undefined;

  constructor(home: Position, start: Position, report: (position: Position) => void, msPerSecond: number) {
    this.#home = home;
    this.#report = report;
    this.#msPerSecond = msPerSecond;
    this.#drive = { from: start, to: start, leftAt: 0, arrivesAt: 0 };
    if (start !== home) this.#reportAndWait();
  }

  /** Null is its station. */
  driveTo(place: Position | null, ms: number): void {
    const now = Date.now();
    this.#drive = { from: this.#positionAt(now), to: place ?? this.#home, leftAt: now, arrivesAt: now + ms };
    this.#reportAndWait();
  }

  /** The crew reports that it is there. */
  arrive(): void {
    this.#drive.arrivesAt = Date.now();
    this.#reportAndWait();
  }

  switchOff(): void {
    clearTimeout(this.#timer);
  }

  #positionAt(now: number): Position {
    const { from, to, leftAt, arrivesAt } = this.#drive;
    if (now >= arrivesAt) return to;
    const share = (now - leftAt) / (arrivesAt - leftAt);
    return { lat: from.lat + (to.lat - from.lat) * share, lon: from.lon + (to.lon - from.lon) * share };
  }

  #reportAndWait(): void {
    clearTimeout(this.#timer);
    const now = Date.now();
    this.#report(this.#positionAt(now));
    const isDriving = now < this.#drive.arrivesAt;
    if (!isDriving && this.#drive.to === this.#home) return;
    const seconds = isDriving ? DRIVING_REPORT_SECONDS : STANDING_REPORT_SECONDS;
    const pauseMs = Math.max(seconds * this.#msPerSecond, REPORT_AT_MOST_EVERY_MS);
    this.#timer = setTimeout(() => this.#reportAndWait(), pauseMs);
  }
}
