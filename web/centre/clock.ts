import { signal } from "@preact/signals";

let offsetMs = 0;

/** The centre's time, whatever this computer's clock says. */
export function centreTime(): number {
  return Date.now() + offsetMs;
}

/** The centre's time, to the second. */
export const now = signal(centreTime());

function tick(): void {
  now.value = Math.floor(centreTime() / 1000) * 1000;
}

export function setClock(instant: string): void {
  offsetMs = Date.parse(instant) - Date.now();
  tick();
}

setInterval(tick, 250);
