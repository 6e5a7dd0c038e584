import type { Job, JobSignal, RadioSignal } from "../../schema/agent-protocol.ts";
import type { Instant } from "../../schema/basics.ts";
import type { CentreEvent } from "../../schema/events.ts";
import { reportJob } from "./alarm/jobs.ts";
import type { Context } from "./context.ts";
import { isLetterJob, lettersToSend, reportLetter } from "./radio-desk/letters.ts";
import { reportPosition } from "./radio-desk/positions.ts";
import { isTextJob, reportText, textsToSend } from "./radio-desk/text-delivery.ts";
import { reportEmergencyButton, reportRadioStatus } from "./status/report-status.ts";

/** What waits to be sent to vehicles. Letters go first, since a crew waits for its J. */
export function jobsForVehicles(context: Context): Job[] {
  return [...lettersToSend(context), ...textsToSend(context)];
}

export function hearSignal(context: Context, signal: RadioSignal | JobSignal, heardAt: Instant): CentreEvent[] {
  switch (signal.kind) {
    case "fms-status":
      return reportRadioStatus(context, "fmsId", signal.fmsId, signal.status, heardAt);
    case "tetra-status":
      return reportRadioStatus(context, "issi", signal.issi, signal.status, heardAt);
    case "emergency-button":
      return reportEmergencyButton(context, signal.issi, heardAt);
    case "position":
      return reportPosition(context, signal, heardAt);
    case "text-report":
      return reportText(context, signal);
    case "job-sent":
    case "job-failed":
      if (isTextJob(signal.job)) return reportText(context, signal);
      return isLetterJob(signal.job) ? reportLetter(context, signal) : reportJob(context, signal);
    case "job-heard":
      return reportJob(context, signal);
  }
}
