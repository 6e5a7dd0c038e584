import "./header.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { mayAct, session } from "../../centre/access.ts";
import { now } from "../../centre/clock.ts";
import { plan } from "../../centre/plan.ts";
import { signOut } from "../../centre/session.ts";
import { Dialog } from "../../components/dialog.tsx";
import { Icon } from "../../components/icon.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { isDark, toggleTheme } from "../../components/theme.ts";
import { inCentreZone, today } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { openHelp } from "../keys.ts";
import { ExceptionalSwitch } from "./exceptional.tsx";
import { Lamps } from "./lamps.tsx";
import { SoundSwitch } from "./sound-switch.tsx";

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
          <p>Einsätze laufen weiter. Für die nächste Anmeldung brauchen Sie einen Anmeldelink.</p>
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

export function Header(): JSX.Element {
  const themeLabel = isDark.value ? "Helle Ansicht" : "Dunkle Ansicht";
  return (
    <header class="top">
      <img src="/favicon.svg" alt="" width={26} height={26} />
      <h1>
        Leitfeuer <span>{plan.value.name}</span>
      </h1>
      <Lamps />
      <ExceptionalSwitch />
      <SoundSwitch />
      <span class="top-user">
        {session.value?.name}
        {!mayAct.value && <span class="tag">Nur lesen</span>}
      </span>
      <button type="button" class="button quiet" onClick={openHelp}>
        Tasten <kbd>F1</kbd>
      </button>
      <button
        type="button"
        class="button quiet square"
        aria-label={themeLabel}
        title={themeLabel}
        onClick={toggleTheme}
      >
        <Icon name={isDark.value ? "sun" : "moon"} />
      </button>
      <SignOut />
      <Clock />
    </header>
  );
}
