import "./call-form.css";
import type { JSX } from "preact";
import type { Priority } from "../../../schema/basics.ts";
import { mayAct } from "../../centre/access.ts";
import { focusPanel } from "../../components/focus.ts";
import { Panel } from "../../components/panel.tsx";
import { Segments } from "../../components/segments.tsx";
import { MAX_LINE_LENGTH, MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { discardCall, openWithoutAlarm, turnTo } from "../proposal/alarm.ts";
import { isSending } from "../proposal/subject.ts";
import { draft, draftCall, draftPriority, editDraft } from "./draft.ts";
import { KeywordField, PlaceField } from "./search-fields.tsx";

const PRIORITIES: { value: Priority; text: string }[] = [
  { value: 1, text: "1 Sondersignal" },
  { value: 2, text: "2 Dringend" },
  { value: 3, text: "3 Nicht eilig" },
];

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

export function CallForm(): JSX.Element {
  return (
    <Panel id="call" title="Notrufannahme" shortcut="F2">
      <fieldset class="call-form" disabled={!mayAct.value || isSending.value} onFocusIn={(): void => turnTo(null)}>
        <KeywordField />
        <PlaceField />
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
        <div class="field wide">
          <span>Priorität</span>
          <Segments
            label="Priorität"
            options={PRIORITIES}
            value={draftPriority.value}
            onChange={(priority): void => editDraft({ priority })}
          />
        </div>
        <div class="call-actions wide">
          <button type="button" class="button" disabled={!draftCall.value} onClick={openWithoutAlarm}>
            Ohne Alarm anlegen
          </button>
          <button type="button" class="button quiet" disabled={draft.value.startedAt === null} onClick={discard}>
            Verwerfen
          </button>
        </div>
      </fieldset>
    </Panel>
  );
}
