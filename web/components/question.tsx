import type { ComponentChildren, JSX } from "preact";
import type { Outcome } from "../centre/api.ts";
import { Dialog } from "./dialog.tsx";
import { FailureNotice } from "./notice.tsx";
import { useCommand } from "./use-command.ts";

interface Props {
  title: string;
  action: string;
  send(): Promise<Outcome<unknown>>;
  onClose(): void;
  children: ComponentChildren;
}

/** A dialog that sends one command. The focus starts on a field marked `data-start`, or else on "Abbrechen". */
export function Question({ title, action, send, onClose, children }: Props): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (await run(send)) onClose();
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <form onSubmit={submit}>
        {children}
        <FailureNotice text={failure.value} />
        <footer>
          <button type="button" class="button" data-start onClick={onClose}>
            Abbrechen
          </button>
          <button type="submit" class="button primary" aria-disabled={isBusy.value}>
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
