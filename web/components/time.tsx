import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { now } from "../centre/clock.ts";
import { loadedPlan } from "../centre/plan.ts";
import { formatDuration, formatInstant, type InstantStyle } from "./wording.ts";

/** For a screen that does not load the plan. */
export const zoneWithoutPlan = signal("Europe/Berlin");

export function inCentreZone(at: string | number, style: InstantStyle = "time"): string {
  return formatInstant(at, style, loadedPlan.value?.plan.timeZone ?? zoneWithoutPlan.value);
}

export const today = computed(() => inCentreZone(now.value, "date"));

/** The time of day, with the day unless it is today. */
export function Time({ at, precision = "time" }: { at: string; precision?: "time" | "minute" }): JSX.Element {
  const day = inCentreZone(at, "date") === today.value ? "" : `${inCentreZone(at, "day")} `;
  return <time dateTime={at}>{day + inCentreZone(at, precision)}</time>;
}

export function Since({ at }: { at: string }): JSX.Element {
  return <>{formatDuration(now.value - Date.parse(at))}</>;
}

export function Until({ at }: { at: string }): JSX.Element {
  return <>{formatDuration(Date.parse(at) - now.value)}</>;
}
