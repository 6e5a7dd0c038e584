import "./task-list.css";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { Empty } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { useSteadyAim } from "../../components/steady-aim.tsx";
import { VirtualList } from "../../components/virtual-list.tsx";
import { formatAmount } from "../../components/wording.ts";
import { isRadioWhole } from "../header/live-radio.ts";
import { Deadlines } from "./deadlines.tsx";
import { DueTask } from "./due-task.tsx";
import { isSomeoneElses, tasks } from "./open-tasks.ts";
import { toneOf } from "./task-order.ts";

const ROW_PIXELS = 90;

const deadlinesByIncident = computed(() => Map.groupBy(tasks.value.running, ({ incident }) => `running ${incident}`));
const keys = computed(() => [...tasks.value.due.map(({ id }) => id), ...deadlinesByIncident.value.keys()]);

export function TaskList(): JSX.Element {
  const { due, running } = tasks.value;
  const { list, refusal } = useSteadyAim();
  const start = due.find(
    (task) => task.actions.length + Number(task.kind === "not-alarmed") > 0 && !isSomeoneElses(task),
  );
  const count = (
    <span role="status">
      {due.length > 0 && (
        <span class={`tag ${toneOf(due, isRadioWhole.value)}`}>{formatAmount(due.length)} fällig</span>
      )}
    </span>
  );
  function row(key: string, index: number): JSX.Element {
    const task = due[index];
    if (task) return <DueTask task={task} isStart={task === start} />;
    return <Deadlines tasks={deadlinesByIncident.value.get(key) ?? []} />;
  }
  return (
    <Panel id="tasks" title="Aufgaben" shortcut="F4" showsLiveState tools={refusal ?? count}>
      <div ref={list} class="panel-body flush">
        <VirtualList keys={keys.value} rowPixels={ROW_PIXELS} pinned={[start?.id]} row={row} />
        {due.length + running.length === 0 && (
          <Empty title="Keine Aufgabe offen">Fristen und Störungen erscheinen hier.</Empty>
        )}
      </div>
    </Panel>
  );
}
