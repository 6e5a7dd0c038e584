import "./radio-desk.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Task } from "../../../schema/task.ts";
import { mayAct } from "../../centre/access.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { useSteadyAim } from "../../components/steady-aim.tsx";
import { Since } from "../../components/time.tsx";
import { counted } from "../../components/wording.ts";
import { isSomeoneElses, tasks } from "../tasks/open-tasks.ts";
import { stepsFor } from "../tasks/steps.ts";
import { Claimant, ClaimButton, StepButton, useSteps } from "../tasks/task-controls.tsx";
import { CommandLine } from "./command-line.tsx";
import { keepRadioLog, RadioLog, UnclearFilter } from "./radio-log.tsx";

function Request({ task, isFirst }: { task: Task; isFirst: boolean }): JSX.Element {
  const taker = useSteps("radio");
  const [answer] = mayAct.value && !isSomeoneElses(task) ? stepsFor(task, null) : [];
  const mayClaim = mayAct.value && (task.kind === "emergency" || task.claimedBy !== null);
  return (
    <li class="request" data-kind={task.kind}>
      {task.unit && <UnitStatus unit={task.unit} />}
      <p class="grow task-text">{task.text}</p>
      <Claimant task={task} />
      <span class="task-time">
        <Since at={task.dueAt} />
      </span>
      {mayClaim && <ClaimButton task={task} taker={taker} />}
      {answer && isFirst && <kbd>F5</kbd>}
      {answer && <StepButton step={answer} taker={taker} look="task-next" isStart={isFirst} />}
      <FailureNotice text={taker.failure.value} />
    </li>
  );
}

function QueueCount({ queue }: { queue: Task[] }): JSX.Element {
  if (queue.length === 0) return <span class="muted">Kein Sprechwunsch</span>;
  const tone = queue[0]?.kind === "speech-request" ? "tone-info" : "tone-danger";
  return <span class={`tag ${tone}`}>{counted(queue.length, "wartet", "warten")}</span>;
}

export function RadioDesk(): JSX.Element {
  useEffect(keepRadioLog, []);
  const { queue } = tasks.value;
  const { list, refusal } = useSteadyAim();
  // An unknown radio's Notruf has nobody to answer, and the key must not dismiss it.
  const first = queue.find((task) => task.unit !== null && !isSomeoneElses(task));
  const tools = (
    <>
      {refusal ?? <UnclearFilter />}
      <QueueCount queue={queue} />
    </>
  );
  return (
    <Panel id="radio" title="Funk" shortcut="Umschalt+F5" showsLiveState tools={tools}>
      <div ref={list} class="panel-body flush">
        <ul aria-label="Sprechwünsche">
          {queue.map((task) => (
            <Request key={task.id} task={task} isFirst={task === first} />
          ))}
        </ul>
        <RadioLog />
      </div>
      {mayAct.value && <CommandLine />}
    </Panel>
  );
}
