import { faultOf, innermostCause, PASSING_REASONS } from "../../../schema/fault.ts";

/** Each wait is between half of this and all of it. A deploy resets an object for about a second. */
const WAITS_MS = [100, 400, 1500];

type Marked = { retryable?: boolean; overloaded?: boolean } | null | undefined;

export function isOverload(error: unknown): boolean {
  return (innermostCause(error) as Marked)?.overloaded === true || faultOf(error).reason === "overloaded";
}

/** An overload may be marked as retryable too, but trying again would add to it. */
export function isPassing(error: unknown): boolean {
  const isMarked = (innermostCause(error) as Marked)?.retryable === true;
  return !isOverload(error) && (isMarked || PASSING_REASONS.includes(faultOf(error).reason));
}

/** For a call to an object or to D1 that may take effect twice. `call` must take a new stub each time. */
export async function retried<Result>(
  call: () => Result,
  isRepeatable: () => boolean = () => true,
): Promise<Awaited<Result>> {
  for (let failures = 0; ; failures++) {
    try {
      return await call();
    } catch (error) {
      const waitMs = WAITS_MS[failures];
      if (waitMs === undefined || !isPassing(error) || !isRepeatable()) throw error;
      await new Promise((resume) => setTimeout(resume, waitMs * (0.5 + Math.random() / 2)));
    }
  }
}
