import type { Incident } from "../../../schema/incident.ts";
import { mayAct } from "../../centre/access.ts";
import { incidents, unitStates } from "../../centre/records.ts";
import { draftPriority } from "../call/draft.ts";
import { openForm } from "../incidents/open-form.ts";
import { incidentInHand, incidentInHandId, isSending } from "./subject.ts";

/** The other incident that alone keeps a unit from going to the one in hand. */
export function bindingIncident(unit: string): Incident | undefined {
  const live = unitStates.get(unit);
  if (!live?.incident || live.available || live.condition === "not-ready") return undefined;
  return live.incident === incidentInHandId.value ? undefined : incidents.get(live.incident);
}

export function isOnLessUrgentIncident(unit: string): boolean {
  const priority = incidentInHand.value?.priority ?? draftPriority.value;
  const other = bindingIncident(unit);
  return other !== undefined && priority !== null && priority < other.priority;
}

export function askToMove(unit: string): void {
  if (mayAct.value && !isSending.value)
    openForm.value = { kind: "move", unit, isForCall: incidentInHandId.value === null };
}
