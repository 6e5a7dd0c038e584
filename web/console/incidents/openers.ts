import { batch } from "@preact/signals";
import type { Want } from "../../../schema/commands.ts";
import { focusSoon } from "../../components/focus.ts";
import { incidentInHandId, isSending, startWanting } from "../proposal/subject.ts";
import { openForm } from "./open-form.ts";
import { selectIncident } from "./selection.ts";

/** Shows the incident and what it would get, ready for the alarm key. It alarms nothing. */
export function openProposalFor(incidentId: string, want: Want, requestedBy?: string): void {
  if (isSending.value) return;
  batch(() => {
    selectIncident(incidentId);
    incidentInHandId.value = incidentId;
    startWanting(want, requestedBy);
  });
  focusSoon(want.request === undefined ? "proposal" : "proposal-request");
}

export function openSituationReport(incidentId: string, unit?: string): void {
  selectIncident(incidentId);
  openForm.value = { kind: "report", incident: incidentId, unit };
}

export function openEdit(incidentId: string): void {
  selectIncident(incidentId);
  openForm.value = { kind: "edit", incident: incidentId };
}

export function openSelfReported(unit?: string): void {
  openForm.value = { kind: "self-reported", unit };
}
