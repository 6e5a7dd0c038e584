import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { OneTimeLink } from "../../schema/accounts.ts";
import type { Outcome } from "../centre/api.ts";
import { Dialog } from "../components/dialog.tsx";
import { Cancel, type Entered, Form } from "./form.tsx";
import { Secret } from "./secret.tsx";
import { dateAndTime } from "./wording.ts";

interface Props<Reply> {
  /** The button that opens the dialog. */
  label: string;
  look?: "primary" | "small";
  title: string;
  /** The button that carries it out. */
  action: string;
  send(entered: Entered): Outcome<Reply> | Promise<Outcome<Reply>>;
  /** What only the reply shows. With it the dialog stays open. */
  result?(reply: Reply): ComponentChildren;
  /** Also called after a refusal or silence, since the list behind may be out of date. */
  onClosed?(): void;
  children: ComponentChildren;
}

/** A button that asks in a dialog, and then sends. */
export function Action<Reply>({
  label,
  look,
  title,
  action,
  send,
  result,
  onClosed,
  children,
}: Props<Reply>): JSX.Element {
  const stage = useSignal<"closed" | "asking" | { reply: Reply }>("closed");
  const current = stage.value;
  useLayoutEffect(() => {
    if (typeof current === "object") document.querySelector<HTMLElement>("dialog .secret button")?.focus();
  }, [current]);
  function open(): void {
    stage.value = "asking";
  }
  function close(): void {
    stage.value = "closed";
    onClosed?.();
  }
  function finish(reply: Reply): void {
    if (result) stage.value = { reply };
    else close();
  }
  return (
    <>
      <button type="button" class={`button ${look ?? ""}`} onClick={open}>
        {label}
      </button>
      {current !== "closed" && (
        <Dialog title={title} onClose={close}>
          {current === "asking" ? (
            <Form action={action} send={send} onDone={finish} beside={<Cancel onClick={close} />}>
              {children}
            </Form>
          ) : (
            <>
              {result?.(current.reply)}
              <footer>
                <button type="button" class="button primary" onClick={close}>
                  Fertig
                </button>
              </footer>
            </>
          )}
        </Dialog>
      )}
    </>
  );
}

export function LinkToPassOn({ link, timeZone }: { link: OneTimeLink; timeZone: string }): JSX.Element {
  return (
    <>
      <p>
        Geben Sie diesen Link persönlich weiter. Leitfeuer verschickt ihn nicht und <b>zeigt ihn nur jetzt</b>. Er gilt
        einmal, bis {dateAndTime(link.expiresAt, timeZone)} Uhr.
      </p>
      <Secret label="Link" text={link.url} />
    </>
  );
}
