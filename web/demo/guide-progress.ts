import { computed, effect } from "@preact/signals";
import type { Line } from "../../schema/journal.ts";
import { session } from "../centre/access.ts";
import { incidents, onLines } from "../centre/records.ts";
import { storedSignal } from "../components/stored-signal.ts";
import { draftCall } from "../console/call/draft.ts";
import { visibleAnswer } from "../console/proposal/request.ts";
import { GUIDE } from "./visitor.ts";

export const STEPS = ["call", "proposal", "alarm", "statuses", "task", "close", "report"] as const;
export type Step = (typeof STEPS)[number];

const START = { incident: null as string | null, hasReadProposal: false, hasHandledTask: false };
const progress = storedSignal(GUIDE, START);

/** The first incident that this desk has opened since the guide began. */
export const guidedIncident = computed(() => incidents.get(progress.value.incident ?? ""));

export const isDone = computed((): Record<Step, boolean> => {
  const incident = guidedIncident.value;
  const isAlarmed = Boolean(incident?.alarmedAt);
  return {
    call: Boolean(incident ?? (draftCall.value && visibleAnswer.value)),
    proposal: progress.value.hasReadProposal || isAlarmed,
    alarm: isAlarmed,
    statuses: incident?.assignments.some(({ onSceneAt }) => onSceneAt) ?? false,
    task: progress.value.hasHandledTask,
    close: incident?.state === "closed",
    report: false,
  };
});

export const currentStep = computed(
  (): Step => (!isDone.value.close && STEPS.find((step) => !isDone.value[step])) || "report",
);

function note(change: Partial<typeof START>): void {
  progress.value = { ...progress.peek(), ...change };
}

export function startAgain(): void {
  note(START);
}

function tasksNow(): string[] {
  const incident = guidedIncident.peek();
  return incident?.alarmedAt && incident.state === "open" ? incident.tasks.map(({ id }) => id) : [];
}

/** A task counts as handled when it goes with an entry of this desk's, and not when a crew or the closing ends it. */
export function followProgress(): () => void {
  let tasksBefore = tasksNow();
  function onEntries(lines: Line[]): void {
    const own = lines.filter(({ actor }) => actor === session.peek()?.name);
    const opened = own.find(({ type }) => type === "IncidentOpened");
    if (opened && !guidedIncident.peek()) note({ incident: opened.incident });
    const tasks = tasksNow();
    const hasEndedOne = own.length > 0 && tasksBefore.some((id) => !tasks.includes(id));
    if (hasEndedOne && guidedIncident.peek()?.state === "open") note({ hasHandledTask: true });
    tasksBefore = tasks;
  }
  function onFocus({ target }: FocusEvent): void {
    if (currentStep.peek() === "proposal" && target instanceof Element && target.closest("#proposal"))
      note({ hasReadProposal: true });
  }
  const stopLines = onLines(onEntries);
  const stopForgetting = effect(() => {
    if (!isDone.value.call && progress.value.hasReadProposal) note({ hasReadProposal: false });
  });
  addEventListener("focusin", onFocus);
  return (): void => {
    stopLines();
    stopForgetting();
    removeEventListener("focusin", onFocus);
  };
}
