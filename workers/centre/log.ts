/** One JSON line for the operator. It names no caller and no place. */
export function logFailure(event: string, error: unknown): void {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  console.error(JSON.stringify({ level: "error", event, error: cause instanceof Error ? cause.stack : String(cause) }));
}
