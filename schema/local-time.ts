export const DAY_MS = 86_400_000;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** "2027-03-01T06:00:00", which begins as a `datetime-local` field writes it. */
export function wallClock(at: number | string, timeZone: string): string {
  // Swedish writes it so, but for the T.
  const clock =
    clocks.get(timeZone) ?? new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
  clocks.set(timeZone, clock);
  return clock.format(new Date(at)).replace(" ", "T");
}

/** "01.03.2027 06:00". */
export function germanTime(at: string, timeZone: string): string {
  return wallClock(at, timeZone).replace(/^(\d+)-(\d+)-(\d+)T(.{5}).*/, "$3.$2.$1 $4");
}

/**
 * The instant at which the clocks of `timeZone` show `local`, such as "2027-03-01T06:00".
 * The earlier one if they show it twice, and null if they skip it.
 */
export function instantOf(local: string, timeZone: string): string | null {
  const asUtc = Date.parse(`${local}Z`);
  if (Number.isNaN(asUtc)) return null;
  const at = [asUtc - DAY_MS, asUtc + DAY_MS]
    .map((near) => asUtc - (Date.parse(`${wallClock(near, timeZone)}Z`) - near))
    .find((candidate) => wallClock(candidate, timeZone).startsWith(local));
  return at === undefined ? null : new Date(at).toISOString();
}
