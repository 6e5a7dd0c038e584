import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import type { Outcome } from "../centre/api.ts";
import { Dialog } from "../components/dialog.tsx";
import { moveBetweenRows } from "../components/focus.ts";
import { FailureNotice } from "../components/notice.tsx";
import { Question } from "../components/question.tsx";
import { useCommand } from "../components/use-command.ts";
import { stopAsking } from "./actions.ts";

export interface Option {
  /** The key that takes it. */
  key?: string;
  content: ComponentChildren;
  send(): Promise<Outcome<unknown>>;
}

/** One press picks and sends. */
export function Pick({
  title,
  hint,
  options,
}: {
  title: string;
  hint?: string | false;
  options: Option[];
}): JSX.Element {
  const { failure, run } = useCommand();
  async function take({ send }: Option): Promise<void> {
    if (await run(send)) stopAsking();
  }
  function onKeyDown(event: KeyboardEvent): void {
    const option = options.find(({ key }) => key === event.key);
    if (option) void take(option);
    else moveBetweenRows(event);
  }
  return (
    <Dialog title={title} onClose={stopAsking} onKeyDown={onKeyDown}>
      {hint && <p class="muted">{hint}</p>}
      <div class="kez-options">
        {options.map((option, index) => (
          <button key={index} type="button" class="button" data-row data-start onClick={(): void => void take(option)}>
            {option.content} {option.key && <kbd>{option.key}</kbd>}
          </button>
        ))}
      </div>
      <FailureNotice text={failure.value} />
    </Dialog>
  );
}

interface WriteProps {
  title: string;
  about?: string;
  label: string;
  action: string;
  maxLength: number;
  initial?: string;
  /** Said if the field is left empty. Without it, it may be. */
  missing?: string;
  send(text: string | undefined): Promise<Outcome<unknown>>;
}

export function Write({
  title,
  about,
  label,
  action,
  maxLength,
  initial = "",
  missing,
  send,
}: WriteProps): JSX.Element {
  const text = useSignal(initial);
  async function submit(): Promise<Outcome<unknown>> {
    const typed = text.value.trim() || undefined;
    return missing && !typed ? { ok: false, problem: null, text: missing } : send(typed);
  }
  return (
    <Question title={title} action={action} send={submit} onClose={stopAsking}>
      {about && <p>{about}</p>}
      <label class="field">
        <span>{label}</span>
        <input
          type="text"
          data-start
          autocomplete="off"
          maxLength={maxLength}
          value={text.value}
          onFocus={(event): void => event.currentTarget.select()}
          onInput={(event): void => {
            text.value = event.currentTarget.value;
          }}
        />
      </label>
    </Question>
  );
}
