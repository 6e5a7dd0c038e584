import type { Proposal } from "../../../schema/proposal.ts";
import type { Task, TaskActionId, TaskKind } from "../../../schema/task.ts";
import type { Outcome } from "../../centre/api.ts";
import { incidents } from "../../centre/records.ts";
import { openForm } from "../incidents/open-form.ts";
import { openEdit, openProposalFor, openSelfReported, openSituationReport } from "../incidents/openers.ts";
import { answerRequest, startLineFor } from "../radio/conversation.ts";
import { openReportedRequest, requestIn } from "./open-request.ts";
import { actOnTask } from "./open-tasks.ts";
import { isSpeechRequest } from "./task-order.ts";

/** A step either leads to a form, or is a command. A command without `send` cannot be given yet. */
export interface Step {
  label: string;
  open?: (note?: string) => void;
  send?: (note?: string) => Promise<Outcome<unknown>>;
  /** The units that it alarms. */
  units?: string[];
}

/** A brigade has its full time to answer (Dienstanweisung ILS Donau-Iller, 1.2): before that, only good news counts. */
const WHILE_RUNNING: Partial<Record<TaskKind, TaskActionId>> = {
  "unconfirmed-alarm": "confirm",
  "unit-not-out": "turned-out",
  measure: "done",
  "cover-arrival": "done",
};

function formFor(task: Task): Step[] {
  const { kind, incident, unit } = task;
  if (incident && kind === "check-keyword" && incidents.get(incident)?.kind !== "aid")
    return [{ label: "Ändern", open: (): void => openEdit(incident) }];
  if (incident && kind === "open-request") {
    return [{ label: "Zum Vorschlag", open: (): void => openReportedRequest(incident, requestIn(task)) }];
  }
  if (incident && (kind === "not-alarmed" || kind === "storm-returned")) {
    return [{ label: "Zum Vorschlag", open: (): void => openProposalFor(incident, {}) }];
  }
  if (incident && kind === "first-report") {
    return [{ label: "Lage eintragen", open: (): void => openSituationReport(incident, unit ?? undefined) }];
  }
  if (unit && kind === "crew-report") return [{ label: "Stärke eintragen", open: (): void => startLineFor(unit) }];
  if (unit && !incident && kind === "unrequested-turn-out") {
    return [{ label: "Eigenmeldung", open: (): void => openSelfReported(unit) }];
  }
  return [];
}

type Action = Task["actions"][number];

/** For an action that alarms no replacement. The neighbour that is declined is owed a reason. */
export function plainStep(task: Task, { id: action, label }: Action): Step {
  const { incident } = task;
  if (incident && action === "decline") {
    const open = (note?: string): void => {
      openForm.value = { kind: "decline", incident, task, note };
    };
    return { label: `${label} …`, open };
  }
  return { label, send: (note) => actOnTask(task, { action, note }) };
}

function commandFor(task: Task, { id: action, label }: Action, replacement: Proposal | null): Step[] {
  if (isSpeechRequest(task)) return [{ label, send: (note) => answerRequest(task, note) }];
  if (action !== "replace" && action !== "no-answer") return [plainStep(task, { id: action, label })];
  if (!replacement && task.replaces.length > 0) return [{ label }];
  // An empty list is sent too, so that a replacement which has only just become due is not alarmed unseen.
  const units = replacement?.units.map(({ id }) => id) ?? [];
  const send: Step["send"] = (note) => actOnTask(task, { action, note, units });
  if (units.length > 0) return [{ label, units, send }];
  return action === "no-answer" ? [{ label: "Keine Antwort: wiederholen", units, send }] : [];
}

function chooseOtherwise({ incident, replaces }: Task): Step[] {
  if (!incident || replaces.length === 0) return [];
  return [{ label: "Anders wählen", open: (): void => openProposalFor(incident, { replace: replaces }) }];
}

/** The next step first. `replacement` is what the row shows, and nothing else is alarmed. */
export function stepsFor(task: Task, replacement: Proposal | null): Step[] {
  const commands = task.actions
    .filter(({ id }) => task.due || isSpeechRequest(task) || id === WHILE_RUNNING[task.kind])
    .map((action) => commandFor(task, action, replacement));
  const [first = [], ...others] = commands;
  return [...formFor(task), ...first, ...(task.due ? chooseOtherwise(task) : []), ...others.flat()];
}
