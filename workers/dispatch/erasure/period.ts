import type { Instant } from "../../../schema/basics.ts";
import { ERASE_AFTER_DAYS } from "../../../schema/erasure.ts";
import { DAY_MS } from "../../../schema/local-time.ts";
import type { Context } from "../context.ts";
import type { StateView } from "../state/centre-state.ts";
import { addSeconds } from "../time.ts";
import { isQuoting } from "./erased-records.ts";

export function eraseAfterDays({ state, index }: Context): number {
  return state.centre.settings.eraseAfterDays ?? index.plan.profile.eraseAfterDays ?? ERASE_AFTER_DAYS.standard;
}

export function endOfPeriod(context: Context, since: Instant): Instant {
  return addSeconds(since, (eraseAfterDays(context) * DAY_MS) / 1000);
}

/** What dates from this time or before has been kept long enough. */
export function erasableUntil(context: Context): Instant {
  return addSeconds(context.now, (-eraseAfterDays(context) * DAY_MS) / 1000);
}

/** Whether a dispatcher or a radio still needs words that belong to no incident. */
export function needsLooseTexts(state: StateView): boolean {
  const units = state.units();
  return (
    units.some(({ text }) => text?.incident === null && text.state === "queued") ||
    [state.centre, ...units].some(({ tasks }) => tasks.some(isQuoting))
  );
}
