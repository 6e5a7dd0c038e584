import type { TaskOwner } from "../../../schema/events.ts";
import type { Deadlines } from "../../../schema/profile.ts";
import type { AgentState } from "../../../schema/state.ts";
import { recordOf, type StateView } from "../state/centre-state.ts";
import { errandText } from "../tasks/errands.ts";
import { type Describers, listed } from "./describer.ts";

const DEADLINE_TEXT: Record<keyof Deadlines, string> = {
  alarmWithinSeconds: "Alarmierung",
  confirmWithinSeconds: "Alarmbestätigung",
  turnOutWithinSeconds: "Ausrücken",
  crewReportWithinSeconds: "Stärkemeldung",
  firstReportWithinSeconds: "Erste Lagemeldung",
  helpWithinSeconds: "Hilfsfrist",
};

function settingText([name, value]: [string, number | null]): string {
  if (name === "eraseAfterDays") return `Löschfrist ${value} ${value === 1 ? "Tag" : "Tage"}`;
  return `${DEADLINE_TEXT[name as keyof Deadlines]} ${value === null ? "ohne Frist" : `${value} s`}`;
}

function agentText(role: string, { name, connected, devices }: Omit<AgentState, "since">): string {
  const subject = name ? `${role} (${name})` : role;
  const states = devices.map((each) => `${each.name} ${each.connected ? "bereit" : "getrennt"}`);
  return connected ? listed([`${subject} steht`, ...states]) : `${subject} getrennt`;
}

function taskText(state: StateView, owner: TaskOwner, id: string): string {
  return recordOf(state, owner)?.tasks.find((task) => task.id === id)?.text ?? "Aufgabe";
}

export const centreLines: Pick<
  Describers,
  | "PlanActivated"
  | "SettingsChanged"
  | "ExceptionalChanged"
  | "AgentChanged"
  | "TasksChanged"
  | "TaskFellDue"
  | "TaskClaimed"
  | "TaskSettled"
  | "ErrandRaised"
  | "ErrandDropped"
  | "ErrandTried"
> = {
  PlanActivated: ({ version }) => `Alarmplan, Fassung ${version}, ist in Kraft`,
  SettingsChanged: ({ settings }) => `Fristen geändert: ${listed(Object.entries(settings).map(settingText))}`,
  ExceptionalChanged: ({ active }) => `Ausnahmezustand ${active ? "ausgerufen" : "aufgehoben"}`,
  AgentChanged: ({ standby, ...active }) =>
    listed([agentText("Funkanbindung", active), standby && agentText("Reserve", standby)], ". "),

  TasksChanged: () => null,
  // Units' and the centre's tasks repeat the line before them, so only incidents' tasks get their own.
  TaskFellDue: ({ owner, task }, { state }) =>
    owner.kind === "incident" ? `Fällig: ${taskText(state, owner, task)}` : null,
  TaskClaimed: () => null,
  TaskSettled: ({ incident, task, note }, { state }) =>
    `${taskText(state, { kind: "incident", id: incident }, task)} – ${note ?? "erledigt"}`,
  ErrandRaised: () => null,
  ErrandDropped: () => null,
  ErrandTried: ({ owner, kind, cause, done }, { state }) => {
    const errand = recordOf(state, owner)?.errands.find((each) => each.kind === kind && each.cause === cause);
    return errand ? `${errandText(errand)} – ${done ? "erledigt" : "nicht erreicht"}` : null;
  },
};
