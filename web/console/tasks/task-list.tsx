import "./task-list.css";
import { computed, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import type { Task, TaskActionId, TaskKind } from "../../../schema/task.ts";
import { mayAct } from "../../centre/access.ts";
import { command } from "../../centre/api.ts";
import { isLive } from "../../centre/link.ts";
import { stationName } from "../../centre/plan.ts";
import { centre, incidents, unitStates } from "../../centre/records.ts";
import { Empty, FailureNotice } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { Since, Until } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { selectIncident } from "../incidents/selection.ts";
import { actionsToOffer, tasksToShow } from "./task-order.ts";

/** Everyday work. Red is kept for the rest, which needs action now. */
const ROUTINE: TaskKind[] = ["speech-request", "measure", "status-unclear"];

const tasks = computed(() => {
  const records = [centre.value, ...unitStates.all.value, ...incidents.all.value];
  return tasksToShow(records.flatMap((record) => record?.tasks ?? []));
});

function IncidentLink({ id, isRow }: { id: string; isRow: boolean }): JSX.Element | null {
  const incident = incidents.get(id);
  if (!incident) return null;
  return (
    <button
      type="button"
      class="task-incident clip"
      data-row={isRow || undefined}
      title="Einsatz anzeigen"
      onClick={(): void => selectIncident(id)}
    >
      {incident.keywordName} · {incident.location.label}
    </button>
  );
}

function Due({ task, hasActions }: { task: Task; hasActions: boolean }): JSX.Element {
  return (
    <div class="task-what">
      <p class="task-text">{task.text}</p>
      <p class="task-about">
        <span class="task-time">
          seit <Since at={task.dueAt} />
        </span>
        {task.incident && <IncidentLink id={task.incident} isRow={!hasActions} />}
      </p>
    </div>
  );
}

function Running({ task: { kind, station, text, dueAt } }: { task: Task }): JSX.Element {
  return (
    <>
      <p class="grow" title={text}>
        {kind === "unconfirmed-alarm" && station ? `Warten auf ${stationName(station)}` : text}
      </p>
      <span class="task-time">
        noch <Until at={dueAt} />
      </span>
    </>
  );
}

function TaskRow({ task }: { task: Task }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const actions = mayAct.value ? actionsToOffer(task) : [];
  const tone = ROUTINE.includes(task.kind) ? "tone-warning" : "tone-danger";
  async function act(action: TaskActionId): Promise<void> {
    const isDone = await run(() => command(`/tasks/${encodeURIComponent(task.id)}`, { action }));
    // The row has gone, and the focus with it. The next task is not focused, or a second key press would settle it.
    if (isDone && document.activeElement?.matches("body, .task button")) document.getElementById("tasks")?.focus();
  }
  return (
    <li class={task.due ? `task is-due ${tone}` : "task is-running"}>
      {task.due ? <Due task={task} hasActions={actions.length > 0} /> : <Running task={task} />}
      <div class="task-actions">
        {actions.map(({ id, label }) => (
          <button
            key={id}
            type="button"
            class="button small"
            data-row
            aria-disabled={isBusy.value}
            onClick={(): void => void act(id)}
          >
            {label}
          </button>
        ))}
      </div>
      <FailureNotice text={failure.value} />
    </li>
  );
}

function TaskRows({ tasks }: { tasks: Task[] }): JSX.Element {
  return (
    <ul>
      {tasks.map((task) => (
        <TaskRow key={task.id} task={task} />
      ))}
    </ul>
  );
}

/** Each incident's name is a row of its own, so that F4 and Enter never settle what is not yet due. */
function Deadlines({ tasks }: { tasks: Task[] }): JSX.Element {
  return (
    <>
      {[...new Set(tasks.map((task) => task.incident))].map((incident) => (
        <div key={incident}>
          <h3 class="task-group">
            <span>Frist läuft noch</span>
            {incident && <IncidentLink id={incident} isRow />}
          </h3>
          <TaskRows tasks={tasks.filter((task) => task.incident === incident)} />
        </div>
      ))}
    </>
  );
}

export function TaskList(): JSX.Element {
  const { due, running } = tasks.value;
  useSignalEffect(() => {
    const count = tasks.value.due.length;
    const prefix = count > 0 ? `(${count}) ` : "";
    document.title = isLive.value ? `${prefix}Leitfeuer` : "Getrennt · Leitfeuer";
    return (): void => {
      document.title = "Leitfeuer";
    };
  });
  const tone = due.every((task) => ROUTINE.includes(task.kind)) ? "tone-warning" : "tone-danger";
  const tools = <span role="status">{due.length > 0 && <span class={`tag ${tone}`}>{due.length} fällig</span>}</span>;
  return (
    <Panel id="tasks" title="Aufgaben" shortcut="F4" showsLiveState tools={tools}>
      <div class="panel-body flush">
        {due.length + running.length === 0 ? (
          <Empty title="Keine Aufgabe offen">Sprechwünsche, Fristen und Störungen erscheinen hier.</Empty>
        ) : (
          <>
            <TaskRows tasks={due} />
            <Deadlines tasks={running} />
          </>
        )}
      </div>
    </Panel>
  );
}
