import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Account, NewSecondFactor } from "../../schema/accounts.ts";
import type { Outcome } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";
import { Action } from "./action.tsx";
import { CurrentPassword, enteredCode, KnownEmail } from "./fields.tsx";
import { Cancel, type Entered, Field, Form } from "./form.tsx";
import { Card } from "./page.tsx";
import { QrCode } from "./qr-code.tsx";
import { request } from "./requests.ts";
import { Secret } from "./secret.tsx";

interface Props {
  account: Account;
  onChanged(): void;
}

function Confirmation({
  factor,
  onDone,
  onCancel,
}: {
  factor: NewSecondFactor;
  onDone(): void;
  onCancel(): void;
}): JSX.Element {
  const key = new URL(factor.uri).searchParams.get("secret") ?? "";
  const send = (entered: Entered): Promise<Outcome<unknown>> =>
    request("POST", "/account/second-factor/confirmation", enteredCode(entered));
  return (
    <Form action="Einschalten" send={send} onDone={onDone} beside={<Cancel onClick={onCancel} />}>
      <p>
        <b>1.</b> Scannen Sie diesen Code mit einer App für Einmalcodes, oder geben Sie dort den Schlüssel ein.
      </p>
      <QrCode text={factor.uri} label="QR-Code für die App" />
      <Secret label="Schlüssel" text={key.replace(/.{4}(?=.)/g, "$& ")} />
      <p>
        <b>2.</b> Bewahren Sie die Ersatzcodes sicher auf. Jeder ersetzt die App einmal. <b>Sie sehen sie nur jetzt.</b>
      </p>
      <Secret label="Ersatzcodes" text={factor.backupCodes.join("\n")} />
      <p>
        <b>3.</b> Geben Sie die sechs Ziffern ein, die die App jetzt zeigt. Das Einschalten beendet Ihre anderen
        Sitzungen, auch an einem Einsatzleitplatz.
      </p>
      <Field label="Code aus der App" name="code" autoComplete="one-time-code" inputMode="numeric" maxLength={40} />
    </Form>
  );
}

function SetUp({ account, onChanged }: Props): JSX.Element {
  const factor = useSignal<NewSecondFactor | null>(null);
  const demanding = new Set(
    account.memberships.filter((each) => each.secondFactorRequired).map((each) => each.centreName),
  );
  const send = (entered: Entered): Promise<Outcome<NewSecondFactor>> =>
    request("POST", "/account/second-factor", { password: entered("current") });
  function show(next: NewSecondFactor | null): void {
    factor.value = next;
  }
  if (factor.value) return <Confirmation factor={factor.value} onDone={onChanged} onCancel={(): void => show(null)} />;
  return (
    <Form action="Einrichten" send={send} onDone={show}>
      {demanding.size > 0 && (
        <Notice tone="warning">Ohne zweiten Faktor kein Zugang zu: {[...demanding].join(", ")}</Notice>
      )}
      <p>
        Mit einem Code aus einer App auf Ihrem Telefon bleibt Ihr Konto geschützt, auch wenn jemand das Passwort kennt.
      </p>
      <KnownEmail email={account.email} isHidden />
      <CurrentPassword />
    </Form>
  );
}

function Removal({ account, onChanged }: Props): JSX.Element {
  const send = (entered: Entered): Promise<Outcome<unknown>> =>
    request("POST", "/account/second-factor/removal", { password: entered("current") });
  return (
    <>
      <p>
        Die Anmeldung verlangt einen Code aus Ihrer App oder einen Ersatzcode. Für ein neues Telefon oder neue
        Ersatzcodes schalten Sie ihn aus und richten ihn neu ein.
      </p>
      <Action
        label="Ausschalten …"
        title="Zweiten Faktor ausschalten?"
        action="Ausschalten"
        send={send}
        onClosed={onChanged}
      >
        <p>
          Die App und die Ersatzcodes gelten dann nicht mehr, und Ihre anderen Sitzungen enden. Leitstellen, die ihn
          verlangen, lassen Sie nicht mehr ein.
        </p>
        <KnownEmail email={account.email} isHidden />
        <CurrentPassword isStart />
      </Action>
    </>
  );
}

export function SecondFactorTag({ isOn }: { isOn: boolean }): JSX.Element {
  return <span class={isOn ? "tag tone-good" : "tag"}>{isOn ? "Eingeschaltet" : "Nicht eingerichtet"}</span>;
}

export function SecondFactor(props: Props): JSX.Element {
  const isOn = props.account.secondFactor;
  return (
    <Card title="Zweiter Faktor" tools={<SecondFactorTag isOn={isOn} />}>
      <div class="card-body">{isOn ? <Removal {...props} /> : <SetUp {...props} />}</div>
    </Card>
  );
}
