import type { JSX } from "preact";
import type { LinkReading } from "../../schema/accounts.ts";
import { SIGN_IN_PAGE } from "../account/addresses.ts";
import { KnownEmail, NewPassword, withNewPassword } from "../account/fields.tsx";
import { type Entered, Form } from "../account/form.tsx";
import { Loaded } from "../account/page.tsx";
import { request } from "../account/requests.ts";
import { grantLabel } from "../account/wording.ts";
import type { Outcome } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";
import { OneTimeLinkPage } from "./one-time-link.tsx";
import { SignIn } from "./sign-in.tsx";
import { isSignedOut, useAccount } from "./with-account.tsx";

interface Props {
  link: LinkReading;
  code: string;
}

function showMemberships(): void {
  location.replace(SIGN_IN_PAGE);
}

function NewAccount({ link, code }: Props): JSX.Element {
  function send(entered: Entered): Promise<Outcome<unknown>> {
    return withNewPassword(entered, (password) => request("POST", "/account/invitation", { code, password }));
  }
  return (
    <Form action="Konto anlegen" send={send} onDone={showMemberships}>
      <KnownEmail email={link.email} />
      <NewPassword isStart />
    </Form>
  );
}

function ExistingAccount({ link, code }: Props): JSX.Element {
  const account = useAccount();
  const accept = (): Promise<Outcome<unknown>> => request("POST", "/account/invitation", { code });
  if (account.reply?.email === link.email)
    return <Form action="Einladung annehmen" send={accept} onDone={showMemberships} />;
  if (!account.reply && !isSignedOut(account)) return <Loaded from={account} />;
  return (
    <>
      <p>Sie haben schon ein Konto. Bitte melden Sie sich damit an.</p>
      <SignIn email={link.email} onDone={account.refresh} />
    </>
  );
}

export function InvitationPage(): JSX.Element {
  return (
    <OneTimeLinkPage title="Einladung">
      {(link, code): JSX.Element => (
        <>
          <Notice tone="info">
            <b>{link.centreName ?? "Betrieb von Leitfeuer"}</b>
            {link.grant && <p>Rolle: {grantLabel(link.grant)}</p>}
            <p>Für: {link.name}</p>
          </Notice>
          {link.hasAccount ? <ExistingAccount link={link} code={code} /> : <NewAccount link={link} code={code} />}
        </>
      )}
    </OneTimeLinkPage>
  );
}
