import "./header.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { session } from "../../centre/access.ts";
import { now } from "../../centre/clock.ts";
import { signOut } from "../../centre/session.ts";
import { Dialog } from "../../components/dialog.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { ThemeSwitch } from "../../components/theme-switch.tsx";
import { inCentreZone, today } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { isDemo } from "../../demo/visitor.ts";

function Clock(): JSX.Element {
  return (
    <p class="clock">
      <span>{today.value}</span>
      <b>{inCentreZone(now.value)}</b>
    </p>
  );
}

function SignOut(): JSX.Element {
  const isAsking = useSignal(false);
  const { failure, run } = useCommand();
  function ask(asking: boolean): void {
    isAsking.value = asking;
  }
  return (
    <>
      <button type="button" class="button quiet" onClick={(): void => ask(true)}>
        Abmelden
      </button>
      {isAsking.value && (
        <Dialog title="Von diesem Platz abmelden?" onClose={(): void => ask(false)}>
          <p>
            Einsätze laufen weiter.{" "}
            {!session.value?.account && !isDemo() && "Für die nächste Anmeldung brauchen Sie einen Anmeldelink."}
          </p>
          <FailureNotice text={failure.value} />
          <footer>
            <button type="button" class="button" data-start onClick={(): void => ask(false)}>
              Angemeldet bleiben
            </button>
            <button type="button" class="button primary" onClick={(): void => void run(signOut)}>
              Abmelden
            </button>
          </footer>
        </Dialog>
      )}
    </>
  );
}

/** The end of every screen's header. */
export function DeskTools(): JSX.Element {
  return (
    <>
      <ThemeSwitch />
      <SignOut />
      <Clock />
    </>
  );
}
