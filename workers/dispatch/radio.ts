import type { Job, JobSignal, RadioSignal } from "../../schema/agent-protocol.ts";
import type { Instant } from "../../schema/basics.ts";
import type { CentreEvent } from "../../schema/events.ts";
import { reportJob } from "./alarm/jobs.ts";
import type { Context } from "./context.ts";
import { isLetterJob, lettersToSend, reportLetter } from "./radio-desk/letters.ts";
import { reportEmergencyButton, reportRadioStatus } from "./status/report-status.ts";

/** What waits to be sent to vehicles. */
export function jobsForVehicles(context: Context): Job[] {
  return lettersToSend(context);
}

export function hearSignal(context: Context, signal: RadioSignal | JobSignal, heardAt: Instant): CentreEvent[] {
  switch (signal.kind) {
    case "fms-status":
      return reportRadioStatus(context, "fmsId", signal.fmsId, signal.status, heardAt);
    case "tetra-status":
      return reportRadioStatus(context, "issi", signal.issi, signal.status, heardAt);
    case "emergency-button":
      return reportEmergencyButton(context, signal.issi, heardAt);
    case "job-sent":
    case "job-failed":
      return isLetterJob(signal.job) ? reportLetter(context, signal) : reportJob(context, signal);
    case "job-heard":
      return reportJob(context, signal);
    default:
      return [];
  }
}
