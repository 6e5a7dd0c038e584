import type { SpooledSignal } from "../../schema/agent-protocol.ts";
import type { Instant } from "../../schema/basics.ts";
import type { CentreEvent } from "../../schema/events.ts";
import type { DeviceState } from "../../schema/state.ts";
import { reportJob } from "./alarm/jobs.ts";
import type { Context } from "./context.ts";
import { isLetterJob, reportLetter } from "./radio-desk/letters.ts";
import { reportEmergencyButton, reportRadioStatus } from "./status/report-status.ts";

/** `devices` is null when the agent is gone. */
export function changeAgent({ state }: Context, devices: DeviceState[] | null): CentreEvent[] {
  const before = state.centre.agent;
  const connected = devices !== null;
  const after = devices ?? before.devices.map((device) => ({ ...device, connected: false }));
  if (before.connected === connected && JSON.stringify(before.devices) === JSON.stringify(after)) return [];
  return [{ type: "AgentChanged", connected, devices: after }];
}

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

export function hearSignal(context: Context, { signal, heardAt }: SpooledSignal): CentreEvent[] {
  switch (signal.kind) {
    case "fms-status":
      return reportRadioStatus(context, "fmsId", signal.fmsId, signal.status, heardAt);
    case "tetra-status":
      return reportRadioStatus(context, "issi", signal.issi, signal.status, heardAt);
    case "emergency-button":
      return reportEmergencyButton(context, signal.issi, heardAt);
    default:
      return isLetterJob(signal.job) ? reportLetter(context, signal) : reportJob(context, signal);
  }
}
