import type { Incident } from "../../../schema/incident.ts";
import type { Tone } from "../../components/notice.tsx";
import { formatDuration } from "../../components/wording.ts";
import { firstArrivalAt, hasTurnedOut, isAtWork, unitsAtWork } from "./assignments.ts";

const RUNNING_OUT_MS = 120_000;

export interface HelpTime {
  /** Follows the word "Hilfsfrist". */
  text: string;
  /** What is left, or with a plus what is over. Null once the clock has stopped. */
  brief: string | null;
  tone: Tone | "plain";
}

/** Red only while nobody is on the way: after that a dispatcher can do no more about it. */
export function runningHelpTime(leftMs: number, isUnderWay: boolean): HelpTime {
  const span = formatDuration(Math.abs(leftMs));
  const brief = span.replace(" min", "");
  if (leftMs < 0) return { text: `vorbei seit ${span}`, brief: `+${brief}`, tone: isUnderWay ? "warning" : "danger" };
  return { text: `noch ${span}`, brief, tone: leftMs < RUNNING_OUT_MS && !isUnderWay ? "warning" : "plain" };
}

export function helpTimeOf(incident: Incident, nowMs: number): HelpTime | null {
  const { helpDueAt, calledAt, state, assignments, aid = [] } = incident;
  if (!helpDueAt) return null;
  const arrivals = [firstArrivalAt(incident), ...aid.flatMap(({ units }) => units.map(({ onSceneAt }) => onSceneAt))];
  const [arrival] = arrivals.filter(Boolean).sort();
  if (arrival) {
    const verdict = arrival <= helpDueAt ? "gehalten" : "überschritten";
    return {
      text: `${verdict}: ${formatDuration(Date.parse(arrival) - Date.parse(calledAt))}`,
      brief: null,
      tone: "plain",
    };
  }
  const expected = assignments.filter(isAtWork);
  const lent = aid.flatMap(unitsAtWork);
  const isCalledOff = expected.length + lent.length === 0 && assignments.some(({ turnedBackAt }) => turnedBackAt);
  if (state === "closed" || isCalledOff) return null;
  return runningHelpTime(
    Date.parse(helpDueAt) - nowMs,
    expected.some(hasTurnedOut) || lent.some(({ enRouteAt }) => enRouteAt),
  );
}
