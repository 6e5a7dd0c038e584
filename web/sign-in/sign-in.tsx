import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { SignedIn } from "../../schema/accounts.ts";
import { CurrentPassword, enteredCode, KnownEmail } from "../account/fields.tsx";
import { type Entered, Field, Form } from "../account/form.tsx";
import { request } from "../account/requests.ts";
import type { Failure, Outcome } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";
import { LastCentres } from "./last-centres.tsx";

function SecondFactor({ onDone, onLapsed }: { onDone(): void; onLapsed(): void }): JSX.Element {
  const usesBackup = useSignal(false);
  async function send(entered: Entered): Promise<Outcome<unknown>> {
    const outcome = await request("POST", "/account/session/second-factor", enteredCode(entered));
    if (!outcome.ok && outcome.problem?.code === "unauthenticated") onLapsed();
    return outcome;
  }
  function toggle(): void {
    usesBackup.value = !usesBackup.value;
  }
  const other = (
    <button type="button" class="button" onClick={toggle}>
      {usesBackup.value ? "App verwenden" : "Ersatzcode verwenden"}
    </button>
  );
  return (
    <Form key={usesBackup.value} action="Bestätigen" send={send} onDone={onDone} beside={other}>
      {usesBackup.value ? (
        <Field
          label="Ersatzcode"
          name="code"
          hint="Jeder Ersatzcode gilt einmal."
          autoComplete="off"
          autocapitalize="none"
          maxLength={40}
          data-start
        />
      ) : (
        <Field
          label="Code aus der App"
          name="code"
          hint="Die sechs Ziffern, die Ihre App für Leitfeuer zeigt."
          autoComplete="one-time-code"
          inputMode="numeric"
          maxLength={40}
          data-start
        />
      )}
    </Form>
  );
}

/** With `email`, only that account can sign in. */
export function SignIn({ email, onDone }: { email?: string; onDone(): void }): JSX.Element {
  const step = useSignal<"password" | "code" | "lapsed">("password");
  const lastEmail = useSignal("");
  const failure = useSignal<Failure | null>(null);
  async function send(entered: Entered): Promise<Outcome<SignedIn>> {
    lastEmail.value = entered("email");
    const outcome = await request<SignedIn>("POST", "/account/session", {
      email: entered("email"),
      password: entered("current"),
    });
    failure.value = outcome.ok ? null : outcome;
    return outcome;
  }
  function proceed({ needsSecondFactor }: SignedIn): void {
    if (needsSecondFactor) step.value = "code";
    else onDone();
  }
  function startAgain(): void {
    step.value = "lapsed";
  }
  if (step.value === "code") return <SecondFactor onDone={onDone} onLapsed={startAgain} />;
  return (
    <>
      {step.value === "lapsed" && (
        <Notice tone="warning">Die Anmeldung ist abgelaufen. Bitte geben Sie Ihr Passwort noch einmal ein.</Notice>
      )}
      <Form action="Anmelden" send={send} onDone={proceed}>
        {email ? (
          <KnownEmail email={email} />
        ) : (
          <Field
            label="E-Mail-Adresse"
            name="email"
            type="email"
            autoComplete="username"
            defaultValue={lastEmail.peek()}
            data-start
          />
        )}
        <CurrentPassword isStart={email !== undefined} />
      </Form>
      <LastCentres after={failure.value} />
      <small>Passwort vergessen? Die Verwaltung Ihrer Leitstelle gibt Ihnen einen Link zum Zurücksetzen.</small>
    </>
  );
}
