import "./task-list.css";
import type { JSX } from "preact";
import { Empty } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { useSteadyAim } from "../../components/steady-aim.tsx";
import { isRadioWhole } from "../header/live-radio.ts";
import { Deadlines } from "./deadlines.tsx";
import { DueTask } from "./due-task.tsx";
import { isSomeoneElses, tasks } from "./open-tasks.ts";
import { toneOf } from "./task-order.ts";

export function TaskList(): JSX.Element {
  const { due, running } = tasks.value;
  const { list, refusal } = useSteadyAim();
  const start = due.find(
    (task) => task.actions.length + Number(task.kind === "not-alarmed") > 0 && !isSomeoneElses(task),
  );
  const count = (
    <span role="status">
      {due.length > 0 && <span class={`tag ${toneOf(due, isRadioWhole.value)}`}>{due.length} fällig</span>}
    </span>
  );
  return (
    <Panel id="tasks" title="Aufgaben" shortcut="F4" showsLiveState tools={refusal ?? count}>
      <div ref={list} class="panel-body flush">
        <ul>
          {due.map((task) => (
            <DueTask key={task.id} task={task} isStart={task === start} />
          ))}
        </ul>
        <Deadlines tasks={running} />
        {due.length + running.length === 0 && (
          <Empty title="Keine Aufgabe offen">Fristen und Störungen erscheinen hier.</Empty>
        )}
      </div>
    </Panel>
  );
}
