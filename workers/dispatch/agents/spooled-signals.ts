import type { SpooledSignal } from "../../../schema/agent-protocol.ts";
import type { Instant } from "../../../schema/basics.ts";

/**
 * The signals that the journal does not hold yet, timed by the centre's clock. Only their age is taken from the
 * agent, whose own clock may be wrong, and they never overtake each other.
 */
export function timedSignals(
  batch: { sentAt: Instant; signals: SpooledSignal[] },
  last: Omit<SpooledSignal, "signal">,
  now: Instant,
): SpooledSignal[] {
  const timed: SpooledSignal[] = [];
  for (const { seq, heardAt, signal } of batch.signals) {
    const previous = timed.at(-1) ?? last;
    if (seq <= previous.seq) continue;
    const ageMs = Math.max(0, Date.parse(batch.sentAt) - Date.parse(heardAt));
    const heardMs = Math.max(Date.parse(previous.heardAt), Date.parse(now) - ageMs);
    timed.push({ seq, signal, heardAt: new Date(heardMs).toISOString() });
  }
  return timed;
}
