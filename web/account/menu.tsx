import "./menu.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { session } from "../centre/access.ts";
import { centreId } from "../centre/api.ts";
import { moveBetweenRows } from "../components/focus.ts";

/** Shows the name of whoever is signed in. Its pages open in a tab of their own, so that the console stays in view. */
export function AccountMenu(): JSX.Element {
  const isOpen = useSignal(false);
  const button = useRef<HTMLButtonElement>(null);
  function onKeyDown(event: KeyboardEvent): void {
    if (!isOpen.value) return;
    if (event.key === "Escape") {
      event.preventDefault();
      button.current?.focus();
      isOpen.value = false;
    } else moveBetweenRows(event);
    if (event.defaultPrevented) event.stopPropagation();
  }
  function onFocusOut({ relatedTarget }: FocusEvent): void {
    if (!(relatedTarget instanceof Node && button.current?.parentElement?.contains(relatedTarget)))
      isOpen.value = false;
  }
  function toggle(): void {
    isOpen.value = !isOpen.value;
  }
  return (
    <div class="account-menu" onFocusOut={onFocusOut}>
      <button
        ref={button}
        type="button"
        class="button quiet"
        aria-expanded={isOpen.value}
        onClick={toggle}
        onKeyDown={onKeyDown}
      >
        <span class="clip">{session.value?.name}</span>
      </button>
      {isOpen.value && (
        <nav aria-label="Konto" onKeyDown={onKeyDown}>
          {session.value?.role === "admin" && (
            <a href={`/${centreId()}/verwaltung`} target="_blank" rel="noopener" data-row>
              Verwaltung
            </a>
          )}
          <a href="/konto" target="_blank" rel="noopener" data-row>
            Mein Konto
          </a>
        </nav>
      )}
    </div>
  );
}
