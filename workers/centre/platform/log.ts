import type { Id } from "../../../schema/basics.ts";
import { faultOf, isDatabaseDown } from "../../../schema/fault.ts";

/** One JSON line for the operator, and the only way to the log. Only what concerns no centre leaves `centre` out. */
export function logFailure(event: string, error: unknown, centre?: Id): void {
  // biome-ignore lint/suspicious/noConsole: Everything else logs through this.
  console.error(JSON.stringify({ level: "error", event, centre, ...faultOf(error) }));
}

/** Logs an error that is about to reach the runtime, which would log its message, and returns one to throw instead. */
export function withoutText(event: string, error: unknown, centre?: Id): Error {
  logFailure(event, error, centre);
  // The caller is still to tell D1's trouble from a fault of ours.
  const marks = isDatabaseDown(error) ? ["D1_ERROR"] : [];
  return new Error([event, ...marks, faultOf(error).reason].join(": "));
}
