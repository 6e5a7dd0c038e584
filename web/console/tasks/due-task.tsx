import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Task } from "../../../schema/task.ts";
import { mayAct } from "../../centre/access.ts";
import { Icon } from "../../components/icon.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { Since } from "../../components/time.tsx";
import { isRadioWhole } from "../header/live-radio.ts";
import { isSomeoneElses } from "./open-tasks.ts";
import { Replacement, useReplacement } from "./replacement.tsx";
import { type Step, stepsFor } from "./steps.ts";
import { StepsDialog } from "./steps-dialog.tsx";
import { Claimant, ClaimButton, IncidentLink, StepButton, type StepTaker, useSteps } from "./task-controls.tsx";
import { toneOf } from "./task-order.ts";

function AllSteps({ task, steps, taker }: { task: Task; steps: Step[]; taker: StepTaker }): JSX.Element {
  const isOpen = useSignal(false);
  function show(open: boolean): void {
    isOpen.value = open;
  }
  function take(step: Step, note?: string): void {
    show(false);
    // A form can take the focus only once the dialog has given it back.
    setTimeout(() => void taker.take(step, note));
  }
  return (
    <>
      <button
        type="button"
        class="button small quiet"
        data-row
        data-aim="all"
        aria-label="Alle Schritte"
        title="Alle Schritte, mit Notiz"
        onClick={(): void => show(true)}
      >
        <Icon name="more" />
      </button>
      {isOpen.value && <StepsDialog task={task} steps={steps} onTake={take} onClose={(): void => show(false)} />}
    </>
  );
}

export function DueTask({ task, isStart }: { task: Task; isStart: boolean }): JSX.Element {
  const taker = useSteps("tasks");
  const replacement = useReplacement(task, taker.refusals.value);
  const steps = mayAct.value && !isSomeoneElses(task) ? stepsFor(task, replacement?.ok ? replacement.reply : null) : [];
  const [next, second] = steps;
  return (
    <li
      class={`task is-due ${toneOf([task], isRadioWhole.value)}`}
      data-kind={task.kind}
      data-elsewhere={isSomeoneElses(task) || undefined}
    >
      <p class="task-text">{task.text}</p>
      <p class="task-about">
        <span class="task-time">
          seit <Since at={task.dueAt} />
        </span>
        <IncidentLink id={task.incident} isRow={steps.length === 0} />
        <Claimant task={task} />
      </p>
      {task.replaces.length > 0 && <Replacement outcome={replacement} />}
      {mayAct.value && (
        <div class="task-actions">
          {next && <StepButton key={next.label} step={next} taker={taker} look="task-next" isStart={isStart} />}
          {second && <StepButton key={second.label} step={second} taker={taker} look="quiet" />}
          <span key="rest" class="task-rest">
            <ClaimButton task={task} taker={taker} />
            {next && (task.incident || steps.length > 2) && <AllSteps task={task} steps={steps} taker={taker} />}
          </span>
        </div>
      )}
      <FailureNotice text={taker.failure.value} />
    </li>
  );
}
