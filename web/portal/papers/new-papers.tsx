import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { CHANGE_SUBJECTS, INVOLVEMENT_NAMES, PAPER_NAMES, QUESTIONS } from "../../../schema/paper-names.ts";
import type { Form } from "../../../schema/papers.ts";
import type { Roster } from "../../../schema/stations.ts";
import { Action } from "../../account/action.tsx";
import { type Entered, Field } from "../../account/form.tsx";
import { Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { session } from "../../centre/access.ts";
import { type Outcome, read, submit } from "../../centre/api.ts";
import { Choice, enteredSpan, newId, optionsOf, SpanFields, TextField, Ticks, ticked } from "../fields.tsx";
import { isRole, type PartProps, scopeQuery } from "../scope.tsx";

type Kind = Form["kind"];

interface Blank {
  Fields(props: PartProps & { kind: Kind }): JSX.Element;
  formOf(entered: Entered, roster: Roster): object;
}

function texts(entered: Entered, names: string): Record<string, string> {
  return Object.fromEntries(names.split(" ").map((name) => [name, entered(name)]));
}

const ABSENCE: Blank = {
  Fields: ({ roster }) => (
    <>
      <Field label="Grund" name="reason" data-start />
      <SpanFields />
      <Ticks label="Fahrzeuge (ohne Wahl: die ganze Feuerwehr)" name="units" options={roster.units} />
      <small>Nach der Genehmigung durch die Kreisbrandinspektion beginnt und endet die Abmeldung von selbst.</small>
    </>
  ),
  formOf: (entered, { units }) => ({
    reason: entered("reason"),
    ...enteredSpan(entered),
    units: ticked(entered, "units", units),
  }),
};

const ANNOUNCEMENT: Blank = {
  Fields: ({ roster, kind }) => (
    <>
      <Field label={kind === "exercise" ? "Art der Übung" : "Veranstaltung"} name="title" data-start />
      <SpanFields />
      <div class="field-row is-wide">
        <Choice label="Schutzbereich" name="zone" options={roster.zones} />
        <Field label="Ort oder Objekt" name="place" />
      </div>
      {kind === "exercise" && (
        <div class="field">
          <Choice label="Beteiligung der Leitstelle" name="involvement" options={optionsOf(INVOLVEMENT_NAMES)} />
          <small>
            Genehmigt sein muss sie ohne Alarm am Vortag, mit Alarm drei Tage vorher, mit Begleitung am 10. des
            Vormonats.
          </small>
        </div>
      )}
      <Ticks label="Fahrzeuge (ohne Wahl: alle)" name="units" options={roster.units} />
      <Choice
        label="Abkömmlich"
        name="available"
        options={optionsOf({ yes: "Ja, sie bleiben alarmierbar", no: "Nein, sie stehen solange nicht bereit" })}
      />
      {kind === "exercise" && (
        <small>Bei einer Übung mit Alarm wird nichts abgemeldet: Erst der Übungsalarm bindet die Fahrzeuge.</small>
      )}
      <div class="field-row is-wide">
        <Field label="Ansprechpartner" name="contact" defaultValue={session.value?.name} />
        <Field label="Telefon" name="phone" inputMode="tel" />
        <Field label="Einsatzleitung" name="leader" required={false} />
        <Field label="Funkkanal oder Gruppe" name="channel" required={false} />
        <Field label="Weitere Feuerwehren" name="otherBrigades" required={false} />
        <Field label="In Status 1 bereit (Funkrufnamen)" name="reserves" required={false} />
      </div>
      <TextField label="Bemerkung" name="remark" />
    </>
  ),
  formOf: (entered, { units }) => ({
    ...texts(entered, "title zone place contact phone leader channel otherBrigades reserves remark"),
    ...enteredSpan(entered),
    involvement: entered("involvement") || "none",
    units: ticked(entered, "units", units),
    staysAvailable: entered("available") === "yes",
  }),
};

const QUESTIONNAIRE: Blank = {
  Fields: () => (
    <>
      <div class="field-row">
        <Field label="Einsatznummer" name="number" data-start />
        <Field label="Stichwort" name="keyword" required={false} />
      </div>
      <small>Schreiben Sie nur dort etwas, wo es besser werden soll. Der Bogen geht an den Kreisbrandrat.</small>
      {QUESTIONS.map((question, at) => (
        <Field key={question} label={`${at + 1}. ${question}`} name={question} placeholder="korrekt" required={false} />
      ))}
      <TextField label="Bemerkung" name="remark" />
    </>
  ),
  formOf: (entered) => ({
    ...texts(entered, "number keyword remark"),
    answers: QUESTIONS.map((question) => entered(question).trim() || null),
  }),
};

const CHANGE: Blank = {
  Fields: () => (
    <>
      <Choice label="Betrifft" name="subject" options={optionsOf(CHANGE_SUBJECTS)} />
      <TextField label="Was hat sich geändert, und ab wann?" name="text" required data-start />
      <small>Die Meldung geht an die Alarmplanung Ihres Landkreises.</small>
    </>
  ),
  formOf: (entered) => texts(entered, "subject text"),
};

const BLANKS: Record<Kind, Blank> = {
  exercise: ANNOUNCEMENT,
  watch: ANNOUNCEMENT,
  absence: ABSENCE,
  change: CHANGE,
  questionnaire: QUESTIONNAIRE,
};

function NewPaper({ kind, roster, onClosed }: PartProps & { kind: Kind; onClosed(): void }): JSX.Element {
  const id = useRef(newId());
  const { Fields, formOf } = BLANKS[kind];
  function send(entered: Entered): Promise<Outcome<unknown>> {
    return submit("POST", `/papers?${scopeQuery.value}`, {
      id: id.current,
      form: { kind, ...formOf(entered, roster) },
    });
  }
  function close(): void {
    id.current = newId();
    onClosed();
  }
  return (
    <Action label={PAPER_NAMES[kind]} title={PAPER_NAMES[kind]} action="Einreichen" send={send} onClosed={close}>
      <Fields roster={roster} kind={kind} />
    </Action>
  );
}

export function NewPapers({ onClosed }: { onClosed(): void }): JSX.Element {
  const reading = useReading(() => read<Roster>(`/roster?${scopeQuery.value}`));
  const kinds = (Object.keys(BLANKS) as Kind[]).filter(
    (kind) => !isRole(kind === "questionnaire" ? "inspector" : "author"),
  );
  return (
    <Loaded from={reading}>
      {(roster): JSX.Element => (
        <div class="controls">
          <span class="muted">Neu:</span>
          {kinds.map((kind) => (
            <NewPaper key={kind} {...{ kind, roster, onClosed }} />
          ))}
        </div>
      )}
    </Loaded>
  );
}
