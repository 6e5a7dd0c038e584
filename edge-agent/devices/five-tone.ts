/** A digit that equals the tone just sent becomes the repeat tone, so 22222 is 2R2R2. */
export function tonesOf(loop: string, repeat: string): string {
  return loop.replace(/(\d)\1/g, `$1${repeat}`);
}

/** Null unless there are exactly five tones. A longer sequence is a misreading, and no part of it can be trusted. */
export function loopOf(tones: string, repeat: string): string | null {
  const loop = tones.replace(/(\d)(\D)/g, (pair, digit, next) => (next === repeat ? digit + digit : pair));
  return /^\d{5}$/.test(loop) ? loop : null;
}
