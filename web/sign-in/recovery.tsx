import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { SIGN_IN_PAGE } from "../account/addresses.ts";
import { KnownEmail, NewPassword, withNewPassword } from "../account/fields.tsx";
import { type Entered, Form } from "../account/form.tsx";
import { request } from "../account/requests.ts";
import type { Outcome } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";
import { OneTimeLinkPage } from "./one-time-link.tsx";

function codesIn(links: string): string[] {
  return [...links.matchAll(/#(\S+)/g)].flatMap(([, code]) => code ?? []);
}

function Recovery({ email, code }: { email: string; code: string }): JSX.Element {
  const needsMoreLinks = useSignal(false);
  const isDone = useSignal(false);
  async function send(entered: Entered): Promise<Outcome<unknown>> {
    const codes = [...new Set([code, ...codesIn(entered("links"))])];
    const outcome = await withNewPassword(entered, (password) =>
      request("POST", "/account/recovery", { codes, password }),
    );
    if (!outcome.ok && outcome.problem?.code === "more-links-required") needsMoreLinks.value = true;
    return outcome;
  }
  function finish(): void {
    isDone.value = true;
  }
  if (isDone.value) {
    return (
      <>
        <Notice tone="good">Das neue Passwort gilt. Richten Sie nach der Anmeldung den zweiten Faktor neu ein.</Notice>
        <a class="button primary" href={SIGN_IN_PAGE}>
          Zur Anmeldung
        </a>
      </>
    );
  }
  return (
    <Form action="Passwort setzen" send={send} onDone={finish}>
      <p>Das beendet alle Ihre Sitzungen und entfernt den zweiten Faktor.</p>
      <KnownEmail email={email} />
      <NewPassword isStart />
      {needsMoreLinks.value && (
        <label class="field">
          <span>Die Links Ihrer anderen Leitstellen, einer je Zeile</span>
          <textarea name="links" rows={3} required />
        </label>
      )}
    </Form>
  );
}

export function RecoveryPage(): JSX.Element {
  return (
    <OneTimeLinkPage title="Zugang zurücksetzen">
      {(link, code): JSX.Element => <Recovery email={link.email} code={code} />}
    </OneTimeLinkPage>
  );
}
