/** The service refuses NUL and half a character. Pasting or cutting can leave one, and it must not hold up a call. */
export function jsonText(body: unknown): string {
  return JSON.stringify(body, (_key, value: unknown) =>
    typeof value === "string" ? value.toWellFormed().replaceAll("\0", "") : value,
  );
}
