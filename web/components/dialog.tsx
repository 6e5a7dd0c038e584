import "./dialog.css";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./icon.tsx";

interface Props {
  title: string;
  onClose(): void;
  onKeyDown?(event: KeyboardEvent): void;
  children: ComponentChildren;
}

/** Open for as long as it is drawn. The focus starts on the element marked `data-start`, and returns afterwards. */
export function Dialog({ title, onClose, onKeyDown, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("[data-start]")?.focus();
    return (): void => dialog?.close();
  }, []);
  function keepKeysInside(event: KeyboardEvent): void {
    if (/^(Arrow|Home|End)/.test(event.key)) event.stopPropagation();
    onKeyDown?.(event);
  }
  return (
    <dialog ref={element} class="dialog" aria-label={title} onCancel={onClose} onKeyDown={keepKeysInside}>
      <header>
        <h2>{title}</h2>
        <button type="button" class="button quiet square" aria-label="Schließen" onClick={onClose}>
          <Icon name="cross" />
        </button>
      </header>
      {children}
    </dialog>
  );
}
