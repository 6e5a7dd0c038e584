import { batch, computed } from "@preact/signals";
import type { Task } from "../../../schema/task.ts";
import { plan } from "../../centre/plan.ts";
import { incidents } from "../../centre/records.ts";
import { createRequestReading } from "../../search/spoken-request.ts";
import { openProposalFor } from "../incidents/openers.ts";
import { isSending, type ReportedRequest, wanted } from "../proposal/subject.ts";
import { actOnTask, isSomeoneElses } from "./open-tasks.ts";

const readRequest = computed(() => createRequestReading(plan.value));

/** A task carries what was asked for, and by whom, only in its text. */
export function requestIn({ id, text }: Task): ReportedRequest {
  const [, requestedBy, words = ""] = /^Nachforderung(?: von (.+?))?: (.+)$/s.exec(text) ?? [];
  return { task: id, words, requestedBy };
}

export function openReportedRequest(incident: string, reported: ReportedRequest): void {
  if (isSending.value) return;
  batch(() => {
    openProposalFor(incident, { request: readRequest.value(reported.words) }, reported.requestedBy);
    wanted.value = { ...wanted.value, reported };
  });
}

/** If this fails, the task stays in the list for the dispatcher to tick. */
export function tickRequest(incident: string, { task: id, words }: ReportedRequest): void {
  const task = incidents
    .get(incident)
    ?.tasks.findLast((each) => each.kind === "open-request" && (id ? each.id === id : requestIn(each).words === words));
  if (task && !isSomeoneElses(task)) void actOnTask(task, { action: "done" });
}
