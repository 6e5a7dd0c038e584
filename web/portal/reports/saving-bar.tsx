import type { JSX } from "preact";
import { FALSE_ALARM_NAMES, FIRE_SIZE_NAMES, TYPE_NAMES } from "../../../schema/report-names.ts";
import { STEP_RULES } from "../../../schema/report-steps.ts";
import type { Items, ReportStep } from "../../../schema/reports.ts";
import { Action } from "../../account/action.tsx";
import type { Outcome } from "../../centre/api.ts";
import { CommandButton } from "../../components/command-button.tsx";
import { Notice } from "../../components/notice.tsx";
import { TextField, when } from "../fields.tsx";
import { isRole } from "../scope.tsx";
import { type Editor, savedValue, type Typed, UNREADABLE } from "./editor.ts";

const STEPS: Record<ReportStep, string> = {
  sign: "Unterschreiben",
  release: "Freigeben",
  return: "Zurückgeben",
  check: "Als geprüft vermerken",
  reopen: "Wieder öffnen",
};

const CHOICES: Record<string, Record<string, string>> = {
  type: TYPE_NAMES,
  falseAlarm: FALSE_ALARM_NAMES,
  fireSize: FIRE_SIZE_NAMES,
};

function valueText(field: string, value: unknown): string {
  if (Array.isArray(value)) return (value as Items).map(({ amount, name }) => `${amount} ${name}`).join(", ");
  if (value === null) return "";
  return field.endsWith("At") ? when(String(value)) : (CHOICES[field]?.[String(value)] ?? String(value));
}

function Stuck({ editor, typed }: { editor: Editor; typed: Typed }): JSX.Element {
  const { slot, label, value, refusal } = typed;
  const theirs = valueText(slot.field, savedValue(editor.report.value, slot));
  return (
    <Notice tone="danger">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: Long values scroll, by keyboard too. */}
      <p class="both-values" tabIndex={0}>
        <b>{label} ist nicht gespeichert.</b> {refusal ?? `Jemand anders hat inzwischen „${theirs}“ eingetragen.`} Ihre
        Eingabe: „{valueText(slot.field, value)}“
      </p>
      <div class="controls">
        {refusal !== UNREADABLE && (
          <button type="button" class="button small" onClick={(): void => editor.insist(typed)}>
            Meine Eingabe speichern
          </button>
        )}
        <button type="button" class="button small" onClick={(): void => editor.giveUp(slot)}>
          Meine Eingabe verwerfen
        </button>
      </div>
    </Notice>
  );
}

function Step({ editor, step }: { editor: Editor; step: ReportStep }): JSX.Element {
  const label = STEPS[step];
  if (!STEP_RULES[step].needsNote)
    return (
      <CommandButton look="primary" send={(): Promise<Outcome<unknown>> => editor.takeStep(step)}>
        {label}
      </CommandButton>
    );
  return (
    <Action
      label={label}
      title={label}
      action={label}
      send={(entered): Promise<Outcome<unknown>> => editor.takeStep(step, entered("note"))}
    >
      <TextField label="Begründung" name="note" maxLength={1000} required data-start />
    </Action>
  );
}

/** Stays in view: whether all is saved, what is missing, and the next step. */
export function SavingBar({ editor, isEditable }: { editor: Editor; isEditable: boolean }): JSX.Element | null {
  const { state, gaps } = editor.report.value;
  const steps = (Object.keys(STEPS) as ReportStep[]).filter(
    (step) => STEP_RULES[step].from.includes(state) && isRole(...STEP_RULES[step].roles),
  );
  const hasUnsaved = editor.typed.value.length > 0;
  const outage = editor.outage.value;
  if (steps.length === 0 && !hasUnsaved && !outage) return null;
  const unsaved = outage || editor.stuck.value.length > 0 ? "Nicht gespeichert" : "Wird gespeichert …";
  return (
    <div class="card saving-bar">
      {outage && <Notice tone="danger">{outage} Leitfeuer versucht es weiter.</Notice>}
      {editor.stuck.value.map((typed) => (
        <Stuck key={JSON.stringify(typed.slot)} editor={editor} typed={typed} />
      ))}
      <div class="controls">
        <span class="grow" role="status">
          {hasUnsaved ? unsaved : isEditable && "Gespeichert"}
          {gaps.length > 0 && (
            <small>
              {gaps[0]} {gaps.length > 1 && `(und ${gaps.length - 1} mehr)`}
            </small>
          )}
        </span>
        {steps.map((step) => (
          <Step key={step} editor={editor} step={step} />
        ))}
      </div>
    </div>
  );
}
