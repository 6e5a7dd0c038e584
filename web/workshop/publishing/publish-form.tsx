import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { instantOf } from "../../../schema/local-time.ts";
import type { DraftReply, Publication } from "../../../schema/workshop.ts";
import { type Entered, Field, Form } from "../../account/form.tsx";
import { refusal } from "../../account/requests.ts";
import { type Outcome, submit } from "../../centre/api.ts";
import { Segments } from "../../components/segments.tsx";
import { timeZoneOf } from "../book.ts";
import { draftPath, reloadDraft } from "../draft.ts";

export const MAX_NOTE_LENGTH = 500;

/** Outlasts a look at the effects. */
const note = signal("");

export function PublishForm({
  draft,
  onDone,
}: {
  draft: DraftReply;
  onDone(publication: Publication): void;
}): JSX.Element {
  const isLater = useSignal(false);
  const timeZone = timeZoneOf(draft.book);
  async function send(entered: Entered): Promise<Outcome<Publication>> {
    const at = isLater.value ? instantOf(entered("at"), timeZone) : undefined;
    if (at === null) return refusal("Diese Uhrzeit gibt es an dem Tag nicht, weil die Uhren umgestellt werden.");
    const outcome = await submit<Publication>("POST", draftPath("/draft/publish"), {
      revision: draft.revision,
      note: entered("note"),
      at,
    });
    if (outcome.ok) note.value = "";
    await reloadDraft();
    return outcome;
  }
  return (
    <Form action={isLater.value ? "Veröffentlichung vormerken" : "Jetzt veröffentlichen"} send={send} onDone={onDone}>
      <Field
        label="Was ändert sich, und warum?"
        name="note"
        value={note.value}
        onInput={({ currentTarget }): void => {
          note.value = currentTarget.value;
        }}
        maxLength={MAX_NOTE_LENGTH}
        autoComplete="off"
        hint="Steht mit Ihrem Namen im Verlauf."
      />
      <div class="workshop-controls">
        <Segments
          label="Zeitpunkt"
          options={[
            { value: false, text: "Sofort" },
            { value: true, text: "Zu einem Termin" },
          ]}
          value={isLater.value}
          onChange={(value): void => {
            isLater.value = value;
          }}
        />
      </div>
      {isLater.value && (
        <Field
          label="Gilt ab"
          name="at"
          type="datetime-local"
          hint={`Ortszeit (${timeZone}). Die Änderungen warten bis dahin im Verlauf, und Ihr Entwurf ist wieder frei.`}
        />
      )}
    </Form>
  );
}
