import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { commandIncident } from "../../centre/incident-commands.ts";
import { focusSoon } from "../../components/focus.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { storedSignal } from "../../components/stored-signal.ts";
import { useCommand } from "../../components/use-command.ts";
import { MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { turnTo } from "../proposal/alarm.ts";
import { CloseDialog } from "./close-dialog.tsx";

const unsentNotes = storedSignal<Record<string, string | undefined>>("notes", {});

function setNote(incident: string, text: string): void {
  unsentNotes.value = { ...unsentNotes.value, [incident]: text || undefined };
}

function NoteForm({ incident }: { incident: string }): JSX.Element {
  const { failure, run } = useCommand();
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const text = unsentNotes.value[incident] ?? "";
    if (text.trim() === "" || !(await run(() => commandIncident(incident, "notes", { text })))) return;
    // What was typed while the note was under way is the start of the next.
    const typed = unsentNotes.value[incident] ?? "";
    if (typed.startsWith(text)) setNote(incident, typed.slice(text.length));
  }
  return (
    <form class="note-form" onSubmit={submit}>
      <FailureNotice text={failure.value} />
      <input
        id="incident-note"
        type="text"
        aria-label="Notiz zum Einsatz"
        placeholder="Notiz oder Lagemeldung"
        autocomplete="off"
        maxLength={MAX_TEXT_LENGTH}
        value={unsentNotes.value[incident] ?? ""}
        onInput={(event): void => setNote(incident, event.currentTarget.value)}
      />
    </form>
  );
}

export function IncidentActions({ incident }: { incident: Incident }): JSX.Element {
  const isClosing = useSignal(false);
  function propose(): void {
    turnTo(incident.id);
    focusSoon(incident.alarmedAt ? "proposal-request" : "proposal");
  }
  function askToClose(asking: boolean): void {
    isClosing.value = asking;
  }
  return (
    <footer class="panel-foot incident-actions">
      <NoteForm incident={incident.id} />

      <button type="button" class={incident.alarmedAt ? "button" : "button primary"} onClick={propose}>
        {incident.alarmedAt ? "Nachalarmieren …" : "Vorschlag öffnen"}
      </button>
      <button type="button" class="button" onClick={(): void => askToClose(true)}>
        Abschließen …
      </button>
      {isClosing.value && <CloseDialog incident={incident} onClose={(): void => askToClose(false)} />}
    </footer>
  );
}
