import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { ClaimTask } from "../../../schema/commands.ts";
import type { Task } from "../../../schema/task.ts";
import { incidents } from "../../centre/records.ts";
import { useCommand } from "../../components/use-command.ts";
import { joined } from "../../components/wording.ts";
import { selectIncident } from "../incidents/selection.ts";
import { claimTask, isSomeoneElses } from "./open-tasks.ts";
import type { Step } from "./steps.ts";

export interface StepTaker {
  isBusy: Signal<boolean>;
  failure: Signal<string | null>;
  refusals: Signal<number>;
  take(step: Step, note?: string): Promise<void>;
}

export function useSteps(panel: string): StepTaker {
  const { isBusy, failure, run } = useCommand();
  const refusals = useSignal(0);
  async function take({ open, send }: Step, note?: string): Promise<void> {
    open?.(note);
    if (!send || isBusy.value) return;
    const pressed = document.activeElement;
    if (!(await run(() => send(note)))) refusals.value += 1;
    // The row goes, and the focus with it. The next task is not focused, or a second key press would settle it.
    else if (
      document.activeElement === document.body ||
      (document.activeElement === pressed && !pressed?.matches(".task-claim"))
    )
      document.getElementById(panel)?.focus();
  }
  return { isBusy, failure, refusals, take };
}

interface ButtonProps {
  step: Step;
  taker: StepTaker;
  look?: string;
  /** Where the panel's key leads. */
  isStart?: boolean;
}

export function StepButton({ step, taker, look = "", isStart }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`button small ${look}`}
      data-row
      data-start={isStart || undefined}
      data-aim={`${step.label} ${step.units ?? ""}`}
      aria-disabled={taker.isBusy.value || !(step.open || step.send)}
      onClick={(): void => void taker.take(step)}
    >
      {step.label}
    </button>
  );
}

function claimFor(task: Task): [ClaimTask["claim"], string] {
  if (isSomeoneElses(task)) return ["take-over", `Von ${task.claimedBy} übernehmen`];
  return task.claimedBy === null ? ["take", "Übernehmen"] : ["give-up", "Abgeben"];
}

export function ClaimButton({ task, taker }: { task: Task; taker: StepTaker }): JSX.Element {
  const [claim, label] = claimFor(task);
  return <StepButton step={{ label, send: () => claimTask(task, claim) }} taker={taker} look="quiet task-claim" />;
}

export function Claimant({ task }: { task: Task }): JSX.Element | null {
  if (task.claimedBy === null) return null;
  return <span class="tag tone-info task-claimant">{isSomeoneElses(task) ? `Bei ${task.claimedBy}` : "Bei mir"}</span>;
}

export function IncidentLink({ id, isRow }: { id: string | null; isRow?: boolean }): JSX.Element | null {
  const incident = id === null ? undefined : incidents.get(id);
  if (!incident) return null;
  return (
    <button
      type="button"
      class="task-incident clip"
      data-row={isRow || undefined}
      title="Einsatz anzeigen"
      onClick={(): void => selectIncident(id)}
    >
      {joined(incident.state === "closed" && "Abgeschlossen", incident.keywordName, incident.location.label)}
    </button>
  );
}
