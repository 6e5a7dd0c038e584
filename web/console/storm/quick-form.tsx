import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { liesWithKez } from "../../../schema/storm.ts";
import { plan } from "../../centre/plan.ts";
import { incidents } from "../../centre/records.ts";
import { focusPanel } from "../../components/focus.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { draft } from "../call/draft.ts";
import { PlaceField } from "../call/place-field.tsx";
import { TextField } from "../incidents/forms/fields.tsx";
import {
  clearQuickCall,
  continueAsEmergency,
  editQuickCall,
  fileQuickCall,
  hasQuickCall,
  isQuickOffered,
  isQuickShown,
  lastFiled,
  quickCall,
  turnToForm,
} from "./quick-call.ts";
import { type StormPhrase, stormPhrases } from "./storm-phrases.ts";

const phrases = computed(() => stormPhrases(plan.value.keywords));

export function FormChoice(): JSX.Element | null {
  if (!isQuickOffered.value) return null;
  const isQuick = isQuickShown.value;
  const isBusy = draft.value.startedAt !== null;
  return (
    <div class="form-choice">
      <button type="button" aria-pressed={!isQuick} onClick={(): void => turnToForm("emergency")}>
        Notruf <kbd>F2</kbd>
      </button>
      <button
        type="button"
        aria-pressed={isQuick}
        disabled={isBusy}
        title={isBusy ? "Erst den begonnenen Notruf abschließen oder verwerfen" : undefined}
        onClick={(): void => turnToForm("quick")}
      >
        Unwetter <kbd>Umschalt+F2</kbd>
      </button>
    </div>
  );
}

function answerNo(): void {
  editQuickCall({ isNobodyInDanger: true });
  document.getElementById("quick-what")?.focus();
}

function choose(what: StormPhrase): void {
  editQuickCall({ what });
  document.getElementById("quick-place")?.focus();
}

function onShortcut(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement || event.ctrlKey || event.altKey || event.metaKey) return;
  const what = phrases.value[Number(event.key) - 1];
  if (what) choose(what);
  else if (event.key.toLowerCase() === "n") answerNo();
  else if (event.key.toLowerCase() === "j") continueAsEmergency();
  else return;
  event.preventDefault();
}

/** The focus starts on the question and not on an answer, so that a second Enter answers nothing. */
function DangerQuestion(): JSX.Element {
  const isAnswered = quickCall.value.isNobodyInDanger;
  return (
    <fieldset class={isAnswered ? "quick-danger wide" : "quick-danger wide is-open"} data-start tabIndex={-1}>
      <legend>Sind Menschen in Gefahr?</legend>
      <button type="button" class="button" aria-pressed={isAnswered} onClick={answerNo}>
        Nein <kbd>N</kbd>
      </button>
      <button type="button" class="button" onClick={continueAsEmergency}>
        Ja oder unklar <kbd>J</kbd>
      </button>
    </fieldset>
  );
}

function Phrases(): JSX.Element {
  return (
    <fieldset id="quick-what" class="quick-what wide" aria-label="Was ist passiert?" tabIndex={-1}>
      {phrases.value.map((what, index) => (
        <button
          key={index}
          type="button"
          class="button"
          title={what.phrase}
          aria-pressed={what.phrase === quickCall.value.what?.phrase}
          onClick={(): void => choose(what)}
        >
          <kbd>{index + 1}</kbd> <span class="clip">{what.label}</span>
        </button>
      ))}
      {phrases.value.length === 0 && <p>Der Alarmplan hat kein passendes Schlagwort. Bitte mit F2 aufnehmen.</p>}
    </fieldset>
  );
}

function Receipt(): JSX.Element {
  const filed = lastFiled.value;
  const isWithKez = filed && liesWithKez(incidents.get(filed.id)?.storm);
  return (
    <p class="resolved wide" role="status">
      {filed && `Zuletzt: Einsatz ${filed.number} ${isWithKez ? "liegt bei der KEZ" : "angelegt"}`}
    </p>
  );
}

export function QuickForm(): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const call = quickCall.value;
  const text = (
    name: "street" | "caller" | "callerNumber" | "notes",
  ): { value: string; onChange(value: string): void } => ({
    value: call[name],
    onChange: (value) => editQuickCall({ [name]: value }),
  });
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if ((await run(fileQuickCall)) && document.activeElement?.closest("#call")) focusPanel("call");
  }
  function discard(): void {
    clearQuickCall();
    failure.value = null;
    focusPanel("call");
  }
  return (
    <form class="call-form quick-form" aria-label="Unwetter-Schnellerfassung" onSubmit={submit} onKeyDown={onShortcut}>
      <DangerQuestion />
      <Phrases />
      <PlaceField form="quick" next="street" value={call} onChange={editQuickCall} />
      <TextField id="quick-street" label="Straße und Hausnummer" {...text("street")} />
      <TextField label="Mitteiler" isHalf {...text("caller")} />
      <TextField label="Rückrufnummer" isHalf {...text("callerNumber")} />
      <TextField label="Hinweise" {...text("notes")} />
      <FailureNotice text={failure.value} />
      <div class="call-actions wide">
        <button type="submit" class="button primary" aria-disabled={isBusy.value}>
          An die KEZ geben
        </button>
        <button type="button" class="button quiet" disabled={!hasQuickCall.value} onClick={discard}>
          Verwerfen
        </button>
      </div>
      <Receipt />
    </form>
  );
}
