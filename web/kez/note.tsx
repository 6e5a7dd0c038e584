import type { JSX } from "preact";
import { FailureNotice } from "../components/notice.tsx";
import { storedSignal } from "../components/stored-signal.ts";
import { useCommand } from "../components/use-command.ts";
import { send } from "./board.ts";

/** What the report of people in danger takes, since an unsent note goes along with it. */
export const MAX_NOTE_LENGTH = 500;

const unsent = storedSignal<Record<string, string>>("kez-notes", {});

export function noteFor(incident: string): string {
  return unsent.value[incident] ?? "";
}

export function forgetNote(incident: string): void {
  const { [incident]: _, ...others } = unsent.value;
  unsent.value = others;
}

function leaveOnEscape({ key }: KeyboardEvent): void {
  if (key === "Escape") document.getElementById("kez-list")?.focus();
}

export function NoteField({ incident }: { incident: string }): JSX.Element {
  const { failure, run } = useCommand();
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const text = noteFor(incident);
    const isSent = text.trim() !== "" && (await run(() => send("note", { incident, text })));
    if (isSent && noteFor(incident) === text) forgetNote(incident);
  }
  return (
    <>
      <FailureNotice text={failure.value} />
      <form class="kez-note" onSubmit={submit}>
        <input
          id="kez-note"
          type="text"
          aria-label="Notiz"
          placeholder="Notiz"
          autocomplete="off"
          maxLength={MAX_NOTE_LENGTH}
          value={noteFor(incident)}
          onInput={(event): void => {
            unsent.value = { ...unsent.value, [incident]: event.currentTarget.value };
          }}
          onKeyDown={leaveOnEscape}
        />
        <button type="submit" class="button">
          Eintragen
        </button>
      </form>
    </>
  );
}
