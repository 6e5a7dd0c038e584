import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Outcome } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";
import { WithAccount } from "../sign-in/with-account.tsx";
import { CurrentPassword, KnownEmail, NewPassword, withNewPassword } from "./fields.tsx";
import { type Entered, Form } from "./form.tsx";
import { Card, Page } from "./page.tsx";
import { request } from "./requests.ts";
import { SecondFactor } from "./second-factor.tsx";

function Password({ email }: { email: string }): JSX.Element {
  const changes = useSignal(0);
  const isChanged = useSignal(false);
  function send(entered: Entered): Promise<Outcome<unknown>> {
    isChanged.value = false;
    return withNewPassword(entered, (password) =>
      request("POST", "/account/password", { current: entered("current"), password }),
    );
  }
  function finish(): void {
    changes.value += 1;
    isChanged.value = true;
  }
  return (
    <Card title="Passwort">
      <div class="card-body">
        <p>Eine Änderung beendet Ihre anderen Sitzungen, auch an einem Einsatzleitplatz.</p>
        <Form key={changes.value} action="Passwort ändern" send={send} onDone={finish}>
          <KnownEmail email={email} isHidden />
          <CurrentPassword label="Bisheriges Passwort" />
          <NewPassword />
        </Form>
        {isChanged.value && <Notice tone="good">Das Passwort ist geändert.</Notice>}
      </div>
    </Card>
  );
}

export function OwnAccountPage(): JSX.Element {
  return (
    <WithAccount>
      {(account, refresh): JSX.Element => (
        <Page title="Mein Konto" owner={account.name} isNarrow tools={<span class="muted">{account.email}</span>}>
          <SecondFactor account={account} onChanged={refresh} />
          <Password email={account.email} />
        </Page>
      )}
    </WithAccount>
  );
}
