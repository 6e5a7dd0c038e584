import "./form.css";
import type { ComponentChildren, InputHTMLAttributes, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Outcome } from "../centre/api.ts";
import { FailureNotice } from "../components/notice.tsx";
import { useCommand } from "../components/use-command.ts";

/** What the field of that name holds. */
export type Entered = (name: string) => string;

interface FormProps<Reply> {
  action: string;
  send(entered: Entered): Outcome<Reply> | Promise<Outcome<Reply>>;
  onDone(reply: Reply): void;
  beside?: ComponentChildren;
  children?: ComponentChildren;
}

/** The browser owns the fields' values, so that password managers can fill them and a refusal clears nothing. */
export function Form<Reply>({ action, send, onDone, beside, children }: FormProps<Reply>): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector<HTMLElement>("[data-start]")?.focus(), []);
  useLayoutEffect(() => {
    if (failure.value) form.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
  }, [failure.value]);
  function submit(event: Event): void {
    event.preventDefault();
    const data = new FormData(form.current ?? undefined);
    void run(async () => {
      const outcome = await send((name) => String(data.get(name) ?? ""));
      if (outcome.ok) onDone(outcome.reply);
      return outcome;
    });
  }
  return (
    <form ref={form} class="form" method="post" onSubmit={submit}>
      {children}
      <FailureNotice text={failure.value} />
      <footer>
        <button type="submit" class="button primary" aria-disabled={isBusy.value}>
          {action}
        </button>
        {beside}
      </footer>
    </form>
  );
}

type FieldProps = { label: string; hint?: string } & InputHTMLAttributes<HTMLInputElement>;

export function Field({ label, hint, ...input }: FieldProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input id={id} type="text" required aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Cancel({ onClick }: { onClick(): void }): JSX.Element {
  return (
    <button type="button" class="button" onClick={onClick}>
      Abbrechen
    </button>
  );
}
