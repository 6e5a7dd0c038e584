import type { JSX } from "preact";
import type { OneTimeLink } from "../../schema/accounts.ts";
import { Action, LinkToPassOn } from "../account/action.tsx";
import { request } from "../account/requests.ts";
import type { Outcome } from "../centre/api.ts";

interface Props {
  /** The member's or operator's own route. */
  path: string;
  name: string;
  grant: string;
  timeZone: string;
  onClosed(): void;
}

export function PersonActions({ path, name, grant, timeZone, onClosed }: Props): JSX.Element {
  return (
    <div class="row-actions">
      <Action
        label="Zurücksetzen …"
        look="small"
        title={`Zugang von ${name} zurücksetzen`}
        action="Link erstellen"
        send={(): Promise<Outcome<OneTimeLink>> => request("POST", `${path}/recovery`)}
        result={(link): JSX.Element => <LinkToPassOn link={link} timeZone={timeZone} />}
        onClosed={onClosed}
      >
        <p>
          Wer den Link hat, setzt ein neues Passwort und entfernt den zweiten Faktor. Vergewissern Sie sich, dass
          wirklich {name} darum bittet.
        </p>
      </Action>
      <Action
        label="Entziehen …"
        look="small"
        title={`${name} den Zugang entziehen?`}
        action="Zugang entziehen"
        send={(): Promise<Outcome<unknown>> => request("DELETE", path)}
        onClosed={onClosed}
      >
        <p>Der Zugang „{grant}“ endet sofort, auch auf geöffneten Seiten.</p>
      </Action>
    </div>
  );
}
