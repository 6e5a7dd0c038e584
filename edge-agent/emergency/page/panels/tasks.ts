import { html } from "hono/html";
import type { Incident } from "../../../../schema/incident.ts";
import { SpeechLevel } from "../../../../schema/profile.ts";
import type { Task, TaskKind } from "../../../../schema/task.ts";
import { TASK_KINDS } from "../../../../schema/task-kinds.ts";
import type { Context } from "../../../../workers/dispatch/context.ts";
import { unitLabel } from "../search.ts";
import { confirmButton, entryButton, repeatButton, viewButton } from "./controls.ts";
import { type Content, type Desk, empty, type Html, panel, tag, time } from "./parts.ts";

const TASKS_SHOWN = 100;
const URGENT: TaskKind[] = [
  "emergency",
  "alarm-failed",
  "alarm-unheard",
  "radio-down",
  "not-alarmed",
  "urgent-speech-request",
];
/** All others wait for the console, since nothing here could settle them. */
const KINDS: TaskKind[] = [
  ...URGENT,
  "unconfirmed-alarm",
  "notify-commander",
  "short-crew",
  "replacement",
  "unit-not-out",
  "speech-request",
  "turn-back",
];

function dueTasks({ state }: Context): Task[] {
  const rank = ({ kind }: Task): number => TASK_KINDS.indexOf(kind);
  return [state.centre, ...state.units(), ...state.liveIncidents()]
    .flatMap(({ tasks }) => tasks)
    .filter(({ due, kind }) => due && KINDS.includes(kind))
    .sort((a, b) => rank(a) - rank(b) || a.dueAt.localeCompare(b.dueAt));
}

function unitSteps(desk: Desk, { id, kind, unit: unitId }: Task): Content {
  const { index } = desk.context;
  const unit = unitId === null ? undefined : index.units.find(unitId);
  const stranger = { id: `answer-${id}`, entry: "answer-stranger", values: { task: id } } as const;
  if (!unit) return kind === "emergency" && entryButton(desk, stranger, "Erledigt");
  if (SpeechLevel.safeParse(kind).success) {
    return entryButton(
      desk,
      { id: `answer-${id}`, entry: "answer", values: { unit: unit.id, level: kind } },
      "Annehmen",
    );
  }
  const status = (digit: number, label: string): Html =>
    entryButton(
      desk,
      { id: `status-${id}`, entry: "status", values: { unit: unitLabel(index, unit), status: digit } },
      label,
    );
  if (kind === "unit-not-out") return status(3, "Ist ausgerückt");
  return kind === "turn-back" && status(1, "Hat quittiert");
}

function incidentSteps(desk: Desk, { id, kind, station, replaces, actions }: Task, incident: Incident): Content {
  const offers = (wanted: string): boolean => actions.some((action) => action.id === wanted);
  const confirmation = actions.find((action) => action.id === "confirm");
  const isRepeatable = offers("repeat-alarm") || offers("no-answer");
  const show =
    kind === "not-alarmed"
      ? viewButton({ incident: incident.id }, "Zum Vorschlag", "proposal")
      : viewButton({ incident: incident.id }, "Zum Einsatz", "incident");
  return [
    station !== null && isRepeatable && repeatButton(desk, id, incident, station, "Erneut alarmieren"),
    station !== null && confirmation && confirmButton(desk, id, incident, station, confirmation.label),
    station !== null &&
      (kind === "alarm-failed" || kind === "alarm-unheard") &&
      entryButton(
        desk,
        { id: `reached-${id}`, entry: "reached", values: { incident: incident.id, station } },
        "Anders verständigt",
      ),
    replaces.length > 0 && viewButton({ incident: incident.id, replace: replaces }, "Ersatz vorschlagen", "proposal"),
    show,
  ];
}

function taskRow(desk: Desk, task: Task): Html {
  const { context } = desk;
  const incident = task.incident === null ? undefined : context.state.incident(task.incident);
  const isUrgent = URGENT.includes(task.kind);
  return html`<li class="task tone-${isUrgent ? "danger" : "warning"}" id="task-${task.id}" data-sound="${isUrgent ? "urgent" : "due"}">
    <b>${task.text}</b>
    <small>seit ${time(context, task.dueAt)}${incident && ` · ${incident.keywordName} · ${incident.location.label}`}</small>
    <div class="steps">${unitSteps(desk, task)}${incident && incidentSteps(desk, task, incident)}</div>
  </li>`;
}

export function taskPanel(desk: Desk): Html {
  const tasks = dueTasks(desk.context);
  const rows = tasks.slice(0, TASKS_SHOWN).map((task) => taskRow(desk, task));
  return panel({
    id: "tasks",
    title: "Aufgaben",
    key: "F4",
    aside: tasks.length > 0 && tag("danger", `${tasks.length} fällig`),
    body:
      rows.length > 0
        ? html`<ul>${rows}</ul>`
        : empty("Nichts fällig", "Notrufe, Sprechwünsche und Störungen der Alarmierung erscheinen hier."),
  });
}
