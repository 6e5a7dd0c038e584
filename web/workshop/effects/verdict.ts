import type { Arrival, ZoneReach } from "../../../schema/effects.ts";
import { formatDuration, joined } from "../../components/wording.ts";

export const VERDICTS = {
  kept: "Eingehalten",
  won: "Neu eingehalten",
  missed: "Überschritten",
  lost: "Neu überschritten",
};
export type Verdict = keyof typeof VERDICTS;

export function verdictOf({ arrival, before }: ZoneReach, withinSeconds: number): Verdict {
  const isKept = (each: Arrival | null): boolean => each !== null && each.seconds <= withinSeconds;
  const hasTurned = before !== undefined && isKept(before) !== isKept(arrival);
  if (isKept(arrival)) return hasTurned ? "won" : "kept";
  return hasTurned ? "lost" : "missed";
}

export function arrivalTime(arrival: Arrival | null): string {
  return arrival ? `${arrival.isEstimate ? "ca. " : ""}${formatDuration(arrival.seconds * 1000)}` : "nicht verfügbar";
}

export function describeReach({ name, arrival }: ZoneReach): string {
  return joined(name, arrivalTime(arrival), arrival?.unit);
}
