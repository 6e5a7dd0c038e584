/** What a log may say of an error. Its message is never among it: that may quote a query's parameters or a reply. */
export interface Fault {
  /** The class of the innermost cause. */
  error: string;
  /** One of the known phrases, a system's error code, or "unknown". */
  reason: string;
  /** Functions, files and lines, innermost first. */
  stack: string;
}

/** D1 marks its passing errors only by these words. */
export const PASSING_REASONS = [
  "Network connection lost",
  "reset because its code was updated",
  "caused object to be reset",
  "due to transient issue",
];

/** The first that a message holds counts. */
const REASONS = [
  "overloaded",
  ...PASSING_REASONS,
  "exceeded its memory limit",
  "exceeded its CPU time limit",
  "Too many API requests",
  "Too many subrequests",
  "too many SQL variables",
  "no such table",
  "no such column",
  "constraint failed",
  "SQLITE_TOOBIG",
  "SQLITE_FULL",
  "database or disk is full",
  "disk I/O error",
  "readonly database",
  "database is locked",
  "malformed",
  "No answer within",
  "Cannot read properties of",
  "is not a function",
  "JSON",
  "internal error",
  "D1_ERROR",
];

const MAX_CAUSES = 10;
const MAX_FRAMES = 8;
const FRAME = /^ +at (?:async |new )?(?:([\w$.#<>]+) .*?\()?(?:.*\/)?([\w.-]+:\d+:\d+)\)?$/gm;

export function innermostCause(error: unknown): unknown {
  let cause = error;
  for (let depth = 0; depth < MAX_CAUSES && cause instanceof Error && cause.cause; depth++) cause = cause.cause;
  return cause;
}

/** D1 marks its errors so. A broken constraint is a fault of ours, and waiting would not help. */
export function isDatabaseDown(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (/\bD1_\w*ERROR/.test(error.message) && !error.message.includes("CONSTRAINT")) || isDatabaseDown(error.cause);
}

/** A stack begins with the message, whose lines could pass for frames. */
function framesOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  const frames = (error.stack ?? "").replace(error.message, "").matchAll(FRAME);
  return [...frames].map(([, name, place = ""]) => (name ? `${name} ${place}` : place)).slice(0, MAX_FRAMES);
}

export function faultOf(error: unknown): Fault {
  const cause = innermostCause(error);
  if (!(cause instanceof Error)) return { error: typeof cause, reason: "unknown", stack: "" };
  const code = "code" in cause && /^E[A-Z_]+$/.test(String(cause.code)) ? String(cause.code) : "unknown";
  return {
    error: /^\w+$/.test(cause.name) ? cause.name : "Error",
    reason: REASONS.find((reason) => cause.message.includes(reason)) ?? code,
    stack: [...new Set([...framesOf(cause), ...framesOf(error)])].join(" < "),
  };
}
