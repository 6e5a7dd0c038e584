import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { CHANNEL_NAMES } from "../../schema/channel-names.ts";
import type { ChannelKind, ChannelsReply } from "../../schema/channels.ts";
import { Action } from "../account/action.tsx";
import { type Entered, Field } from "../account/form.tsx";
import { Card, Loaded } from "../account/page.tsx";
import { usePolling } from "../account/use-polling.ts";
import { command, type Outcome, read, submit } from "../centre/api.ts";
import { Empty } from "../components/notice.tsx";
import { joined } from "../components/wording.ts";
import { Choice, optionsOf, when } from "./fields.tsx";
import { READ_EVERY_MS } from "./lists.tsx";
import { chosenStation, isRole, scopeQuery } from "./scope.tsx";

type Setting = { name: string; label: string; hint?: string; required?: false };

const PHONE_HINT = "Mit Ländervorwahl, etwa +49 9971 123456";

const SETTINGS: Record<ChannelKind, { fields: Setting[]; secret: string }> = {
  fax: {
    fields: [
      { name: "number", label: "Faxnummer", hint: PHONE_HINT },
      { name: "faxline", label: "Faxanschluss bei sipgate", hint: "Ohne Angabe f0", required: false },
      { name: "tokenId", label: "Token-ID bei sipgate" },
    ],
    secret: "Token bei sipgate",
  },
  sms: {
    fields: [{ name: "numbers", label: "Mobilnummern", hint: `${PHONE_HINT}; mehrere durch Komma getrennt` }],
    secret: "API-Schlüssel bei seven.io",
  },
  divera: { fields: [{ name: "ric", label: "RIC der Einheit in DIVERA" }], secret: "Accesskey" },
  alamos: {
    fields: [
      { name: "url", label: "Adresse des FE2-Eingangs", hint: "Eine öffentliche https-Adresse" },
      { name: "unit", label: "Kennung der Einheit", required: false },
    ],
    secret: "Zugriffsschlüssel",
  },
  webhook: {
    fields: [{ name: "url", label: "Adresse", hint: "Eine öffentliche https-Adresse" }],
    secret: "Schlüssel für die Signatur (mindestens 16 Zeichen)",
  },
};

function phoneOf(typed: string): string {
  return typed
    .replace(/(?<=\d\s*)\(0\)/, "")
    .replace(/[\s/()-]/g, "")
    .replace(/^00/, "+")
    .replace(/^0/, "+49");
}

function settingOf(name: string, typed: string): string | string[] | undefined {
  if (name === "numbers")
    return typed
      .split(/[,;]|\s(?=\+|01[5-7])/)
      .map(phoneOf)
      .filter(Boolean);
  return name === "number" ? phoneOf(typed) : typed || undefined;
}

function NewChannel({ onClosed }: { onClosed(): void }): JSX.Element {
  const kind = useSignal<ChannelKind>("divera");
  const { fields, secret } = SETTINGS[kind.value];
  function send(entered: Entered): Promise<Outcome<unknown>> {
    const settings = Object.fromEntries(fields.map(({ name }) => [name, settingOf(name, entered(name))]));
    return submit("POST", `/channels?${scopeQuery.value}`, {
      kind: kind.value,
      ...settings,
      secret: entered("secret"),
    });
  }
  return (
    <Action label="Neuer Alarmweg" look="primary" title="Neuer Alarmweg" action="Speichern" {...{ send, onClosed }}>
      <Choice
        label="Art"
        options={optionsOf(CHANNEL_NAMES)}
        value={kind.value}
        onChange={(id): void => {
          kind.value = id as ChannelKind;
        }}
      />
      {fields.map((field) => (
        <Field key={kind.value + field.name} {...field} autoComplete="off" />
      ))}
      <Field
        key={kind.value}
        label={secret}
        name="secret"
        type="password"
        autoComplete="new-password"
        minLength={kind.value === "webhook" ? 16 : 1}
        hint="Wird verschlüsselt gespeichert und nie wieder angezeigt."
      />
    </Action>
  );
}

function Channels(): JSX.Element {
  const reading = usePolling(() => read<ChannelsReply>(`/channels?${scopeQuery.value}`), READ_EVERY_MS);
  return (
    <Card title="Alarmwege" tools={<NewChannel onClosed={reading.refresh} />}>
      {reading.reply?.channels.length === 0 && (
        <Empty title="Kein zusätzlicher Alarmweg">Melder und Sirenen stehen im Alarmplan.</Empty>
      )}
      <Loaded from={reading}>
        {({ channels }): JSX.Element => (
          <ul class="rows">
            {channels.map(({ id, kind, target, last }) => (
              <li key={id}>
                <span class="row-text">
                  <b>{CHANNEL_NAMES[kind]}</b> {target}{" "}
                  {last?.state === "failed" && <span class="tag tone-danger">Fehlgeschlagen</span>}
                  {last?.state === "sent" && <span class="tag tone-good">Gesendet</span>}
                  <small>{last ? joined(`Zuletzt ${when(last.at)}`, last.detail) : "Noch nie benutzt"}</small>
                </span>
                <Action
                  label="Probe"
                  title="Probe senden"
                  action="Senden"
                  send={(): Promise<Outcome<unknown>> => submit("POST", `/channels/${id}/trial`, {})}
                  onClosed={reading.refresh}
                >
                  <p>Alle, die {target} erreicht, erhalten jetzt eine als Probe gekennzeichnete Meldung.</p>
                </Action>
                <Action
                  label="Entfernen"
                  title="Alarmweg entfernen"
                  action="Entfernen"
                  send={(): Promise<Outcome<unknown>> => submit("DELETE", `/channels/${id}`)}
                  onClosed={reading.refresh}
                >
                  <p>An {target} geht dann kein Alarm mehr.</p>
                </Action>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function TestWish(): JSX.Element {
  const ask = (
    <Action
      label="Probe anfordern"
      title="Probealarm anfordern"
      action="Anfordern"
      send={(entered): Promise<Outcome<unknown>> =>
        command("/test-wishes", { target: entered("target"), note: entered("note") })
      }
      result={(): string => "Die Leitstelle hat die Bitte erhalten und löst die Probe von Hand aus."}
    >
      <Choice label="Was" name="target" options={optionsOf({ pagers: "Melder", sirens: "Sirenen" })} />
      <Field label="Anlass und Rückrufnummer" name="note" data-start />
    </Action>
  );
  return (
    <Card title="Melder und Sirenen" tools={ask}>
      <p class="card-body">Nach einer Reparatur können Sie die Leitstelle um einen Probealarm bitten.</p>
    </Card>
  );
}

export function ChannelsPart(): JSX.Element {
  if (!chosenStation.value) return <Empty title="Wählen Sie eine Feuerwehr" />;
  return (
    <>
      <Channels />
      {isRole("commander") && <TestWish />}
    </>
  );
}
