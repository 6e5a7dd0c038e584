import "./call-form.css";
import type { JSX } from "preact";
import { mayAct } from "../../centre/access.ts";
import { centreTime, now } from "../../centre/clock.ts";
import { plan } from "../../centre/plan.ts";
import { centre } from "../../centre/records.ts";
import { focusPanel } from "../../components/focus.ts";
import { Panel } from "../../components/panel.tsx";
import { MAX_LINE_LENGTH, MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { HelpTag } from "../incidents/help-clock.tsx";
import { runningHelpTime } from "../incidents/help-time.ts";
import { openSelfReported } from "../incidents/openers.ts";
import { discardCall, openWithoutAlarm, turnTo } from "../proposal/alarm.ts";
import { isSending } from "../proposal/subject.ts";
import { isQuickShown } from "../storm/quick-call.ts";
import { FormChoice, QuickForm } from "../storm/quick-form.tsx";
import { draft, draftCall, draftPriority, editDraft } from "./draft.ts";
import { PlaceField } from "./place-field.tsx";
import { KeywordField, NeighbourField, PriorityField } from "./search-fields.tsx";

function LineField({ name, label }: { name: "object" | "caller" | "callerNumber"; label: string }): JSX.Element {
  return (
    <label class={name === "object" ? "field wide" : "field"}>
      <span>{label}</span>
      <input
        id={`call-${name}`}
        type="text"
        autocomplete="off"
        maxLength={MAX_LINE_LENGTH}
        value={draft.value[name]}
        onInput={(event): void => editDraft({ [name]: event.currentTarget.value })}
      />
    </label>
  );
}

function discard(): void {
  discardCall();
  focusPanel("call");
}

/** The Hilfsfrist runs from the first key typed. Until then its place offers the other way to open an incident. */
function Tools(): JSX.Element | null {
  const { startedAt } = draft.value;
  if (startedAt === null) {
    return (
      <button type="button" class="button small" disabled={!mayAct.value} onClick={(): void => openSelfReported()}>
        Eigenmeldung …
      </button>
    );
  }
  if (draftPriority.value === 3) return null;
  const seconds = centre.value?.settings.helpWithinSeconds ?? plan.value.profile.deadlines.helpWithinSeconds;
  const calledAt = centreTime() - (Date.now() - startedAt);
  return <HelpTag time={runningHelpTime(seconds * 1000 - Math.max(0, now.value - calledAt), false)} />;
}

export function CallForm(): JSX.Element {
  const fields = { form: "call", value: draft.value, onChange: editDraft };
  if (isQuickShown.value) {
    return (
      <Panel id="call" title="Notrufannahme">
        <FormChoice />
        <QuickForm />
      </Panel>
    );
  }
  return (
    <Panel id="call" title="Notrufannahme" shortcut="F2" tools={<Tools />}>
      <FormChoice />
      <fieldset class="call-form" disabled={!mayAct.value || isSending.value} onFocusIn={(): void => turnTo(null)}>
        <KeywordField {...fields} />
        <PlaceField {...fields} />
        <LineField name="object" label="Objekt" />
        <LineField name="caller" label="Mitteiler" />
        <LineField name="callerNumber" label="Rückrufnummer" />
        <label class="field wide">
          <span>Hinweise</span>
          <textarea
            rows={2}
            maxLength={MAX_TEXT_LENGTH}
            value={draft.value.notes}
            onInput={(event): void => editDraft({ notes: event.currentTarget.value })}
          />
        </label>
        <PriorityField value={draftPriority.value} onChange={(priority): void => editDraft({ priority })} />
        <NeighbourField {...fields} />
        <div class="call-actions wide">
          <button type="button" class="button" disabled={!draftCall.value} onClick={openWithoutAlarm}>
            Ohne Alarm anlegen
          </button>
          <button type="button" class="button quiet" disabled={draft.value.startedAt === null} onClick={discard}>
            Verwerfen
          </button>
          <label class="check exercise-check">
            <input
              type="checkbox"
              checked={draft.value.isExercise}
              onChange={(event): void => editDraft({ isExercise: event.currentTarget.checked })}
            />
            Übung
          </label>
        </div>
      </fieldset>
    </Panel>
  );
}
