import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { sendStep } from "../../centre/incident-commands.ts";
import { focusSoon } from "../../components/focus.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { storedSignal } from "../../components/stored-signal.ts";
import { useCommand } from "../../components/use-command.ts";
import { MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { turnTo } from "../proposal/alarm.ts";
import { dropWhenErased } from "./erased-drafts.ts";
import { MoreMenu } from "./more-menu.tsx";
import { openForm } from "./open-form.ts";
import { openSituationReport } from "./openers.ts";

const unsentNotes = storedSignal<Record<string, string | undefined>>("notes", {});
dropWhenErased(unsentNotes);

function setNote(incident: string, text: string): void {
  unsentNotes.value = { ...unsentNotes.value, [incident]: text || undefined };
}

function NoteForm({ incident }: { incident: string }): JSX.Element {
  const { failure, run } = useCommand();
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const text = unsentNotes.value[incident] ?? "";
    if (text.trim() === "" || !(await run(() => sendStep(incident, "notes", { text })))) return;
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
        placeholder="Notiz"
        autocomplete="off"
        maxLength={MAX_TEXT_LENGTH}
        value={unsentNotes.value[incident] ?? ""}
        onInput={(event): void => setNote(incident, event.currentTarget.value)}
      />
    </form>
  );
}

function Action({ text, isNext, onAct }: { text: string; isNext?: boolean; onAct(): void }): JSX.Element {
  return (
    <button type="button" class={isNext ? "button primary" : "button"} onClick={onAct}>
      {text}
    </button>
  );
}

export function IncidentActions({ incident }: { incident: Incident }): JSX.Element {
  const { id, alarmedAt, awaitingAlarm } = incident;
  const isOpen = incident.state === "open";
  const isAwaited = incident.kind !== "aid" && (!alarmedAt || awaitingAlarm !== null);
  const opener = (kind: "edit" | "close" | "reopen") => (): void => {
    openForm.value = { kind, incident: id };
  };
  function propose(): void {
    turnTo(id);
    focusSoon(isAwaited ? "proposal" : "proposal-request");
  }
  return (
    <footer class="panel-foot incident-actions">
      <div>
        <NoteForm incident={id} />
        {isOpen ? (
          <Action text="Lagemeldung …" onAct={(): void => openSituationReport(id)} />
        ) : (
          <Action text="Wieder öffnen …" onAct={opener("reopen")} />
        )}
      </div>
      {isOpen && (
        <div>
          <Action
            text={isAwaited ? "Vorschlag öffnen" : alarmedAt ? "Nachalarmieren …" : "Alarmieren …"}
            isNext={isAwaited}
            onAct={propose}
          />
          {incident.kind !== "aid" && <Action text="Ändern …" onAct={opener("edit")} />}
          <Action text="Abschließen …" onAct={opener("close")} />
          <MoreMenu incident={incident} />
        </div>
      )}
    </footer>
  );
}
