const DAY_MS = 86_400_000;

function wallClock(at: number, timeZone: string): string {
  // Swedish writes a date as a `datetime-local` field does, but for the T.
  return new Date(at).toLocaleString("sv-SE", { timeZone }).replace(" ", "T");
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
