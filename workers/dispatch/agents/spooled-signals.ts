import type { Actor } from "../../../schema/access.ts";
import type { SpooledSignal } from "../../../schema/agent-protocol.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { Decision } from "../context.ts";
import { enterAction } from "../emergency/enter-action.ts";
import { hearSignal } from "../radio.ts";
import type { Step } from "../transaction.ts";

const EMERGENCY_DESK: Actor = { role: "dispatcher", name: "Notbetrieb" };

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
  for (const { seq, heardAt, ...rest } of batch.signals) {
    const previous = timed.at(-1) ?? last;
    if (seq <= previous.seq) continue;
    const ageMs = Math.max(0, Date.parse(batch.sentAt) - Date.parse(heardAt));
    const heardMs = Math.max(Date.parse(previous.heardAt), Date.parse(now) - ageMs);
    timed.push({ seq, ...rest, heardAt: new Date(heardMs).toISOString() });
  }
  return timed;
}

/** The step that enters one of an agent's signals, in the centre and in the agent's own mirror alike. */
export function stepFor({ signal, heardAt, emergency }: SpooledSignal, agent: Id): Step {
  if (signal.kind === "emergency-action") {
    return {
      occurredAt: heardAt,
      actor: EMERGENCY_DESK,
      decide: (context) => enterAction(context, signal.action, agent),
    };
  }
  const decide: Decision = (context) => hearSignal(context, signal, heardAt);
  return emergency ? { occurredAt: heardAt, decide } : decide;
}

/**
 * A signal that the other agent has reported counts no more, unless the centre could not yet know what incident it
 * belonged to: then its times are still missing there.
 */
export function echoStepFor({ signal, heardAt, emergency }: SpooledSignal): Step {
  const decide: Decision = (context) => {
    if (!emergency || (signal.kind !== "fms-status" && signal.kind !== "tetra-status")) return [];
    const events = hearSignal(context, signal, heardAt);
    const isOfEmergency = (id: Id | null): boolean => id !== null && !!context.state.incident(id)?.emergencyNumber;
    return events.some((event) => event.type === "StatusReported" && isOfEmergency(event.incident)) ? events : [];
  };
  return { occurredAt: heardAt, decide };
}
