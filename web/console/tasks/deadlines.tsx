import type { JSX } from "preact";
import type { Task, TaskKind } from "../../../schema/task.ts";
import { mayAct } from "../../centre/access.ts";
import { stationName, unitName } from "../../centre/plan.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { Until } from "../../components/time.tsx";
import { isSomeoneElses } from "./open-tasks.ts";
import { stepsFor } from "./steps.ts";
import { Claimant, IncidentLink, StepButton, useSteps } from "./task-controls.tsx";

const MOST_UNFOLDED = 2;

const FOLDED: Partial<Record<TaskKind, string>> = {
  "unconfirmed-alarm": "Alarmbestätigungen stehen aus",
  "unit-not-out": "Fahrzeuge noch nicht ausgerückt",
  "crew-report": "Stärkemeldungen stehen aus",
  measure: "Maßnahmen offen",
};

function waitingText({ kind, station, unit, text }: Task): string {
  if (kind === "unconfirmed-alarm" && station) return `Warten auf ${stationName(station)}`;
  if (kind === "first-report") return "Erste Lagemeldung";
  return kind === "unit-not-out" && unit ? `Ausrücken von ${unitName(unit)}` : text;
}

function Countdown({ to }: { to: string }): JSX.Element {
  return (
    <span class="task-time">
      noch <Until at={to} />
    </span>
  );
}

function Running({ task }: { task: Task }): JSX.Element {
  const taker = useSteps("tasks");
  const [step] = mayAct.value && !isSomeoneElses(task) ? stepsFor(task, null) : [];
  return (
    <li class="task is-running">
      <p class="grow" title={task.text}>
        {waitingText(task)}
      </p>
      <Claimant task={task} />
      <Countdown to={task.dueAt} />
      {step && <StepButton step={step} taker={taker} />}
      <FailureNotice text={taker.failure.value} />
    </li>
  );
}

function OfOneKind({ tasks }: { tasks: Task[] }): JSX.Element {
  const rows = (
    <ul>
      {tasks.map((task) => (
        <Running key={task.id} task={task} />
      ))}
    </ul>
  );
  const [soonest] = tasks;
  const summary = soonest && FOLDED[soonest.kind];
  if (!summary || tasks.length <= MOST_UNFOLDED) return rows;
  return (
    <details class="task-fold">
      <summary data-row>
        {tasks.length} {summary} <Countdown to={soonest.dueAt} />
      </summary>
      {rows}
    </details>
  );
}

/** Each incident's name is a row of its own, so that F4 and Enter never settle what is not yet due. */
export function Deadlines({ tasks }: { tasks: Task[] }): JSX.Element {
  return (
    <li class="task-deadlines">
      <h3 class="task-group">
        <span>Frist läuft noch</span>
        <IncidentLink id={tasks[0]?.incident ?? null} isRow />
      </h3>
      {[...Map.groupBy(tasks, (task) => task.kind)].map(([kind, ofKind]) => (
        <OfOneKind key={kind} tasks={ofKind} />
      ))}
    </li>
  );
}
