import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Task } from "../../../schema/task.ts";
import { unitName } from "../../centre/plan.ts";
import { Dialog } from "../../components/dialog.tsx";
import { moveBetweenRows } from "../../components/focus.ts";
import { MAX_TEXT_LENGTH } from "../../components/wording.ts";
import type { Step } from "./steps.ts";

interface Props {
  task: Task;
  steps: Step[];
  onTake(step: Step, note?: string): void;
  onClose(): void;
}

/** Keeps the steps that it was opened with, so that none changes under the hand. The centre refuses an outdated one. */
export function StepsDialog({ task, steps, onTake, onClose }: Props): JSX.Element {
  const offered = useSignal(steps.filter(({ open, send }) => open || send)).value;
  const note = useSignal("");
  return (
    <Dialog title="Aufgabe" onClose={onClose} onKeyDown={moveBetweenRows}>
      <p>
        <b>{task.text}</b>
      </p>
      <div class="task-steps">
        {offered.map((step) => (
          <button
            key={step.label}
            type="button"
            class="button"
            data-row
            onClick={(): void => onTake(step, note.value.trim() || undefined)}
          >
            {step.label}
            {step.units && <span class="muted">{step.units.map(unitName).join(", ")}</span>}
          </button>
        ))}
      </div>
      {task.incident && (
        <label class="field">
          <span>Notiz zum Schritt, für den Verlauf</span>
          <input
            type="text"
            autocomplete="off"
            maxLength={MAX_TEXT_LENGTH}
            value={note.value}
            onInput={(event): void => {
              note.value = event.currentTarget.value;
            }}
          />
        </label>
      )}
    </Dialog>
  );
}
