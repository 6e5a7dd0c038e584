import type { Task, TaskKind } from "../../../schema/task.ts";
import { TASK_KINDS } from "../../../schema/task-kinds.ts";

/** Until they fall due, these would announce a failure that has not happened, or ask for nothing. */
const HIDDEN_UNTIL_DUE: TaskKind[] = [
  "alarm-failed",
  "alarm-unheard",
  "text-failed",
  "delivery-failed",
  "not-alarmed",
  "unrequested-turn-out",
  "status-unclear",
  "exercise",
  "absence",
  "close-incident",
];

/** Red is kept for what delays help if it waits. */
const PRESSING: TaskKind[] = [
  "emergency",
  "alarm-failed",
  "alarm-unheard",
  "radio-down",
  "emergency-conflict",
  "storm-returned",
  "aid-request",
  "handover-offer",
  "aid-missing",
  "handover-open",
  "not-alarmed",
  "urgent-speech-request",
  "unconfirmed-alarm",
  "notify-commander",
  "short-crew",
  "replacement",
  "open-request",
  "unit-not-out",
];

export function isSpeechRequest({ kind }: Task): boolean {
  return kind === "emergency" || kind === "urgent-speech-request" || kind === "speech-request";
}

/** The alarm has not gone out, or may not have. */
export function isAlarmFault({ kind }: Task): boolean {
  return kind === "alarm-failed" || kind === "alarm-unheard";
}

/** Somebody else has passed on a call for help, and takes it that this centre acts. */
export function isPassedHere({ kind }: Task): boolean {
  return kind === "storm-returned" || kind === "aid-request" || kind === "handover-offer";
}

/** A lost device or agent delays nothing as long as the other agent makes up for it. */
export function toneOf(tasks: Task[], isRadioWhole: boolean): string {
  const isPressing = tasks.some(({ kind }) => PRESSING.includes(kind) && !(kind === "radio-down" && isRadioWhole));
  return isPressing ? "tone-danger" : "tone-warning";
}

/**
 * What is due, most urgent first; the running deadlines, soonest first; and the radio desk's queue. Only a Notruf is
 * in two of them. Ties go by id, since a record's tasks change places whenever one of them changes.
 */
export function tasksToShow(tasks: Task[]): { due: Task[]; running: Task[]; queue: Task[] } {
  const bySoonest = tasks.toSorted((a, b) => a.dueAt.localeCompare(b.dueAt) || a.id.localeCompare(b.id));
  const byUrgency = bySoonest.toSorted((a, b) => TASK_KINDS.indexOf(a.kind) - TASK_KINDS.indexOf(b.kind));
  return {
    due: byUrgency.filter((task) => task.kind === "emergency" || (task.due && !isSpeechRequest(task))),
    running: bySoonest.filter((task) => !task.due && !isSpeechRequest(task) && !HIDDEN_UNTIL_DUE.includes(task.kind)),
    queue: byUrgency.filter(isSpeechRequest),
  };
}
