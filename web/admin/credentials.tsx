import type { JSX } from "preact";
import type { Role, SignInLink } from "../../schema/access.ts";
import type { ListedCredential, NewToken, SessionsReply, TokensReply } from "../../schema/accounts.ts";
import { Action } from "../account/action.tsx";
import { type Entered, Field } from "../account/form.tsx";
import { Card, Listing, Loaded } from "../account/page.tsx";
import { request } from "../account/requests.ts";
import { Secret } from "../account/secret.tsx";
import { useReading } from "../account/use-reading.ts";
import { dateAndTime, ROLE_LABELS } from "../account/wording.ts";
import type { Outcome } from "../centre/api.ts";
import { Empty, Notice } from "../components/notice.tsx";
import { type AdministeredCentre, enteredGrant, GrantFields } from "./grant-fields.tsx";

/** An admin's token is what publishes a plan. */
const TOKEN_ROLES: Role[] = ["screen", "agent", "integration", "monitor", "admin"];

const LINK_ROLES: Role[] = [
  "screen",
  "dispatcher",
  "observer",
  "kez",
  "planner",
  "inspector",
  "commander",
  "author",
  "admin",
];

const ENDINGS: Record<ListedCredential["kind"], { action: string; effect: string }> = {
  token: { action: "Sperren", effect: "Der Schlüssel gilt sofort nicht mehr, und seine Verbindungen werden getrennt." },
  link: {
    action: "Sperren",
    effect:
      "Mit diesem Link kann sich dann niemand mehr anmelden. Alle Plätze, die sich mit ihm angemeldet haben, werden sofort abgemeldet, auch wenn er schon abgelaufen ist.",
  },
  session: { action: "Beenden", effect: "Der Platz wird sofort abgemeldet. Eine neue Anmeldung bleibt möglich." },
};

interface ListProps {
  credentials: ListedCredential[];
  path: string;
  timeZone: string;
  onChanged(): void;
}

function Row({
  credential,
  path,
  timeZone,
  onChanged,
}: Omit<ListProps, "credentials"> & { credential: ListedCredential }): JSX.Element {
  const { id, kind, name, role, scopeName, createdAt, expiresAt, current } = credential;
  const { action, effect } = ENDINGS[kind];
  const send = (): Promise<Outcome<unknown>> => request("DELETE", `${path}/${id}`);
  return (
    <tr>
      <td>
        <b>{name}</b> {current && <span class="tag tone-info">Dieser Browser</span>}
        {kind === "link" && <span class="tag">Link</span>}
      </td>
      <td>
        {ROLE_LABELS[role]}
        <small>{scopeName}</small>
      </td>
      <td>{createdAt ? dateAndTime(createdAt, timeZone) : "–"}</td>
      <td>{expiresAt ? dateAndTime(expiresAt, timeZone) : "Unbefristet"}</td>
      <td>
        <div class="row-actions">
          <Action
            label={`${action} …`}
            look="small"
            title={`„${name}“ ${action.toLowerCase()}?`}
            action={action}
            send={send}
            onClosed={onChanged}
          >
            <p>{effect}</p>
            {role === "agent" && (
              <Notice tone="warning">
                Eine Funkanbindung mit diesem Schlüssel sendet dann keine Alarme der Leitstelle mehr.
              </Notice>
            )}
          </Action>
        </div>
      </td>
    </tr>
  );
}

function Credentials({ credentials, ...props }: ListProps): JSX.Element {
  return (
    <Listing columns={["Name", "Rolle", "Seit", "Gilt bis", ""]}>
      {credentials.map((credential) => (
        <Row key={credential.id} credential={credential} {...props} />
      ))}
    </Listing>
  );
}

function ShownOnce({ name, token }: NewToken): JSX.Element {
  return (
    <>
      <p>
        Tragen Sie den Schlüssel bei „{name}“ ein. Leitfeuer <b>zeigt ihn nur jetzt</b>.
      </p>
      <Secret label="Schlüssel" text={token} />
    </>
  );
}

export function Tokens({ path: centrePath, plan, timeZone }: AdministeredCentre): JSX.Element {
  const path = `${centrePath}/tokens`;
  const list = useReading(() => request<TokensReply>("GET", path));
  const send = (entered: Entered): Promise<Outcome<NewToken>> =>
    request("POST", path, { name: entered("name"), ...enteredGrant(entered) });
  const create = (
    <Action
      label="Schlüssel erstellen …"
      look="primary"
      title="Schlüssel erstellen"
      action="Erstellen"
      send={send}
      result={(token): JSX.Element => <ShownOnce {...token} />}
      onClosed={list.refresh}
    >
      <Field
        label="Name"
        name="name"
        maxLength={100}
        autoComplete="off"
        hint="Woran Sie das Gerät oder System später erkennen."
        data-start
      />
      <GrantFields roles={TOKEN_ROLES} plan={plan} />
    </Action>
  );
  return (
    <Card title="Schlüssel für Geräte und Systeme" tools={create}>
      <Loaded from={list}>
        {({ tokens }): JSX.Element =>
          tokens.length === 0 ? (
            <Empty title="Noch kein Schlüssel">
              Funkanbindungen, Wachenbildschirme und Fremdsysteme melden sich mit einem Schlüssel an.
            </Empty>
          ) : (
            <Credentials credentials={tokens} path={path} timeZone={timeZone} onChanged={list.refresh} />
          )
        }
      </Loaded>
    </Card>
  );
}

function LinkShownOnce({ link, timeZone }: { link: SignInLink; timeZone: string }): JSX.Element {
  return (
    <>
      <p>
        Öffnen Sie diesen Link am Platz oder Bildschirm. Leitfeuer <b>zeigt ihn nur jetzt</b>. Er gilt bis{" "}
        {dateAndTime(link.expiresAt, timeZone)} Uhr.
      </p>
      <Secret label="Anmeldelink" text={link.url} />
    </>
  );
}

export function Sessions({ path: centrePath, plan, timeZone }: AdministeredCentre): JSX.Element {
  const path = `${centrePath}/sessions`;
  const list = useReading(() => request<SessionsReply>("GET", path));
  const send = (entered: Entered): Promise<Outcome<SignInLink>> =>
    request("POST", `${centrePath}/sign-in-links`, {
      name: entered("name").trim() || undefined,
      ...enteredGrant(entered),
    });
  const create = (
    <Action
      label="Anmeldelink erstellen …"
      look="primary"
      title="Anmeldelink erstellen"
      action="Erstellen"
      send={send}
      result={(link): JSX.Element => <LinkShownOnce link={link} timeZone={timeZone} />}
      onClosed={list.refresh}
    >
      <p>
        Für einen Wachenbildschirm, oder wenn die Konten nicht erreichbar sind. Der Link meldet 12 Stunden lang jeden
        Browser, der ihn öffnet, für 30 Tage an: ohne Passwort und ohne zweiten Faktor.
      </p>
      <GrantFields roles={LINK_ROLES} plan={plan} />
      <Field
        label="Name (freiwillig)"
        name="name"
        required={false}
        maxLength={100}
        autoComplete="off"
        hint="Steht im Verlauf und in Berichten. Sonst heißt die Sitzung etwa „Platz 1“."
      />
    </Action>
  );
  return (
    <Card title="Sitzungen und Anmeldelinks" tools={create}>
      <Loaded from={list}>
        {({ sessions }): JSX.Element => (
          <Credentials credentials={sessions} path={path} timeZone={timeZone} onChanged={list.refresh} />
        )}
      </Loaded>
    </Card>
  );
}
