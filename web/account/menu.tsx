import "./menu.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Session } from "../../schema/access.ts";
import { session } from "../centre/access.ts";
import { moveBetweenRows } from "../components/focus.ts";
import { isDemo } from "../demo/visitor.ts";
import {
  administrationPage,
  DEMO_PAGE,
  OWN_ACCOUNT_PAGE,
  portalPage,
  SIGN_IN_PAGE,
  workshopPage,
} from "./addresses.ts";

function linksFor(current: Session | null): { href: string; text: string }[] {
  const own = [
    { href: OWN_ACCOUNT_PAGE, text: "Mein Konto" },
    { href: SIGN_IN_PAGE, text: "Leitstelle oder Rolle wechseln" },
  ];
  return [
    ...(current?.role === "admin" ? [{ href: administrationPage(current.centre), text: "Verwaltung" }] : []),
    ...(current?.role === "admin" || current?.role === "planner"
      ? [{ href: workshopPage(current.centre), text: "Alarmplan" }]
      : []),
    ...(current?.role === "admin" || current?.role === "dispatcher"
      ? [{ href: portalPage(current.centre), text: "Berichte und Probealarme" }]
      : []),
    ...(current?.account ? own : []),
    ...(isDemo() ? [{ href: DEMO_PAGE, text: "Zur Startseite der Demo" }] : []),
  ];
}

/** Names whoever is signed in. Unless it `leavesPage`, its pages open in a new tab, and the console stays in view. */
export function AccountMenu({ leavesPage }: { leavesPage?: boolean }): JSX.Element {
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
    // Safari gives a clicked button no focus, and would then never report its loss.
    button.current?.focus();
    isOpen.value = !isOpen.value;
  }
  const links = linksFor(session.value);
  if (links.length === 0) return <span class="muted clip">{session.value?.name}</span>;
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
          {links.map(({ href, text }) => (
            <a
              key={href}
              href={href}
              target={leavesPage || href === DEMO_PAGE ? undefined : "_blank"}
              rel="noopener"
              onMouseDown={(event): void => event.preventDefault()}
              onClick={(): void => void setTimeout(toggle)}
              data-row
            >
              {text}
            </a>
          ))}
        </nav>
      )}
    </div>
  );
}
