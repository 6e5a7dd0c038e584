import { computed, effect, signal } from "@preact/signals";
import { now } from "../../centre/clock.ts";
import { plan } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";

const REFRESH_AT_MOST_EVERY_MS = 5000;

/** The positions that stand in for a station. One that grows too old changes a proposal as a new one does. */
const freshFixes = computed((): string => {
  const { positionFreshSeconds } = plan.value.profile;
  if (positionFreshSeconds === undefined) return "";
  const oldest = now.value - positionFreshSeconds * 1000;
  return unitStates.all.value
    .flatMap(({ id, condition, available, fix }) =>
      condition === "ready-by-radio" && available && fix && Date.parse(fix.at) >= oldest
        ? `${id} ${fix.lat} ${fix.lon}`
        : [],
    )
    .join();
});

/** The positions that the proposal is asked against. They lag, so that moving vehicles do not keep it loading. */
export const fixesAsked = signal("");

let caughtUpAt = Number.NEGATIVE_INFINITY;

export function catchUpWithFixes(): void {
  caughtUpAt = performance.now();
  fixesAsked.value = freshFixes.peek();
}

export function keepFixesAsked(): () => void {
  return effect(() => {
    if (freshFixes.value === fixesAsked.value) return undefined;
    const timer = setTimeout(catchUpWithFixes, Math.max(0, caughtUpAt + REFRESH_AT_MOST_EVERY_MS - performance.now()));
    return (): void => clearTimeout(timer);
  });
}
