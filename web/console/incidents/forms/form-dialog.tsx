import "./forms.css";
import type { ComponentChildren, JSX } from "preact";
import type { Incident } from "../../../../schema/incident.ts";
import type { Failure, Outcome } from "../../../centre/api.ts";
import { Dialog } from "../../../components/dialog.tsx";
import { FailureNotice } from "../../../components/notice.tsx";
import { useCommand } from "../../../components/use-command.ts";
import { joined } from "../../../components/wording.ts";
import { closeForm, openForm } from "../open-form.ts";

interface Props {
  title: string;
  about?: Incident;
  action: string;
  /** For a form that may have no field to start in. */
  startsOnAction?: boolean;
  /** The form's text, which is dropped once it has been sent or discarded. */
  unsent?: { forget(): void };
  send(): Promise<Outcome<unknown>> | Outcome<unknown>;
  /** Runs after the dialog has handed the focus back. */
  onDone?(): void;
  children: ComponentChildren;
}

/** For what a form finds wrong by itself. */
export function complaint(text: string): Failure {
  return { ok: false, problem: null, text };
}

export function summaryOf({ number, keywordName, phrase, location }: Incident): string {
  return joined(number, keywordName, phrase !== keywordName && phrase, location.label);
}

/** Enter sends from every field. Shift and Enter begins a new line. */
function sendOnEnter(event: KeyboardEvent): void {
  const { target } = event;
  const isField = target instanceof HTMLTextAreaElement || target instanceof HTMLSelectElement;
  if (event.key !== "Enter" || event.shiftKey || !isField) return;
  event.preventDefault();
  target.form?.requestSubmit();
}

export function FormDialog({
  title,
  about,
  action,
  startsOnAction,
  unsent,
  send,
  onDone,
  children,
}: Props): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const form = openForm.peek();
    if (!(await run(async () => send()))) return;
    unsent?.forget();
    // The dispatcher may have left for something else while the reply was under way.
    if (openForm.peek() !== form) return;
    closeForm();
    if (onDone) setTimeout(onDone);
  }
  function discard(): void {
    closeForm();
    unsent?.forget();
  }
  return (
    <Dialog title={title} onClose={closeForm} onKeyDown={sendOnEnter}>
      <form class="incident-form" onSubmit={submit}>
        {about && <p class="form-about">{summaryOf(about)}</p>}
        {children}
        <FailureNotice text={failure.value} />
        <footer>
          {unsent && <small class="grow">Esc schließt und behält die Eingaben</small>}
          <button type="button" class="button" onClick={discard}>
            {unsent ? "Verwerfen" : "Abbrechen"}
          </button>
          <button
            type="submit"
            class="button primary"
            data-start={startsOnAction || undefined}
            aria-disabled={isBusy.value}
          >
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
