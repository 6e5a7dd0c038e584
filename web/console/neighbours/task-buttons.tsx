import type { JSX } from "preact";
import type { Task, TaskActionId } from "../../../schema/task.ts";
import { mayAct } from "../../centre/access.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { isSomeoneElses } from "../tasks/open-tasks.ts";
import { plainStep } from "../tasks/steps.ts";
import { StepButton, useSteps } from "../tasks/task-controls.tsx";

/** A task's steps, offered where the incident shows the matter. */
export function TaskButtons({ task, only }: { task: Task | undefined; only: TaskActionId[] }): JSX.Element | null {
  const taker = useSteps("incident");
  if (!task || !mayAct.value || isSomeoneElses(task)) return null;
  const steps = task.actions.filter(({ id }) => only.includes(id)).map((action) => plainStep(task, action));
  return (
    <div class="tie-steps">
      {steps.map((step) => (
        <StepButton key={step.label} step={step} taker={taker} />
      ))}
      <FailureNotice text={taker.failure.value} />
    </div>
  );
}
