import type { JSX } from "preact";
import type { Role } from "../../schema/access.ts";
import type { Invitation, Member, MembersReply, OneTimeLink, Person } from "../../schema/accounts.ts";
import { Action, LinkToPassOn } from "../account/action.tsx";
import { enteredPerson, PersonFields } from "../account/fields.tsx";
import type { Entered } from "../account/form.tsx";
import { Card, Listing, Loaded } from "../account/page.tsx";
import { request } from "../account/requests.ts";
import { SecondFactorTag } from "../account/second-factor.tsx";
import { useReading } from "../account/use-reading.ts";
import { dateAndTime, grantLabel, ROLE_LABELS } from "../account/wording.ts";
import type { Outcome } from "../centre/api.ts";
import { Empty } from "../components/notice.tsx";
import { counted } from "../components/wording.ts";
import { type AdministeredCentre, enteredGrant, GrantFields } from "./grant-fields.tsx";
import { PersonActions } from "./person-actions.tsx";

const ROLES: Role[] = ["dispatcher", "observer", "kez", "planner", "inspector", "commander", "author", "admin"];

type Props = AdministeredCentre & { onChanged(): void };

function PersonCells({ person }: { person: Member | Invitation }): JSX.Element {
  return (
    <>
      <td>
        <b>{person.name}</b>
        <small>{person.email}</small>
      </td>
      <td>
        {ROLE_LABELS[person.role]}
        <small>{person.scopeName}</small>
      </td>
    </>
  );
}

function byName<Item extends Person>(people: Item[]): Item[] {
  return people.toSorted((a, b) => a.name.localeCompare(b.name, "de"));
}

function Members({ members, path, timeZone, onChanged }: Props & { members: Member[] }): JSX.Element {
  if (members.length === 0) return <Empty title="Noch niemand">Wer eine Einladung annimmt, steht hier.</Empty>;
  return (
    <Listing columns={["Name", "Rolle", "Zweiter Faktor", ""]}>
      {byName(members).map((member) => (
        <tr key={member.id}>
          <PersonCells person={member} />
          <td>
            <SecondFactorTag isOn={member.secondFactor} />
          </td>
          <td>
            <PersonActions
              path={`${path}/members/${member.id}`}
              name={member.name}
              grant={grantLabel(member)}
              timeZone={timeZone}
              onClosed={onChanged}
            />
          </td>
        </tr>
      ))}
    </Listing>
  );
}

function Invitations({ invitations, path, timeZone, onChanged }: Props & { invitations: Invitation[] }): JSX.Element {
  return (
    <Card title="Offene Einladungen">
      <Listing columns={["Name", "Rolle", "Gilt bis", ""]}>
        {byName(invitations).map((invitation) => (
          <tr key={invitation.id}>
            <PersonCells person={invitation} />
            <td>
              <time dateTime={invitation.expiresAt}>{dateAndTime(invitation.expiresAt, timeZone)}</time>
            </td>
            <td>
              <div class="row-actions">
                <Action
                  label="Zurückziehen …"
                  look="small"
                  title="Einladung zurückziehen?"
                  action="Zurückziehen"
                  send={(): Promise<Outcome<unknown>> => request("DELETE", `${path}/invitations/${invitation.id}`)}
                  onClosed={onChanged}
                >
                  <p>Der Link für {invitation.name} gilt dann nicht mehr.</p>
                </Action>
              </div>
            </td>
          </tr>
        ))}
      </Listing>
    </Card>
  );
}

function Policy({ reply, path, onChanged }: Props & { reply: MembersReply }): JSX.Element {
  const isRequired = reply.secondFactorRequired;
  const without = new Set(reply.members.filter((member) => !member.secondFactor).map(({ email }) => email)).size;
  const action = isRequired ? "Pflicht aufheben" : "Zur Pflicht machen";
  const send = (): Promise<Outcome<unknown>> =>
    request("PUT", `${path}/access-policy`, { secondFactorRequired: !isRequired });
  const change = (
    <Action label={`${action} …`} title="Zweiter Faktor" action={action} send={send} onClosed={onChanged}>
      {isRequired ? (
        <p>Dann genügt das Passwort allein.</p>
      ) : (
        <p>
          Wer keinen hat, wird sofort abgemeldet, <b>auch am Einsatzleitplatz</b>, und muss ihn erst einrichten. Das
          betrifft {counted(without, "Person", "Personen")}.
        </p>
      )}
    </Action>
  );
  return (
    <Card title="Zweiter Faktor" tools={change}>
      <p class="card-body">
        {isRequired
          ? "Er ist Pflicht für alle Konten dieser Leitstelle."
          : "Er ist freiwillig. Alle können ihn unter „Mein Konto“ einrichten."}
      </p>
    </Card>
  );
}

export function People(centre: AdministeredCentre): JSX.Element {
  const list = useReading(() => request<MembersReply>("GET", `${centre.path}/members`));
  const props = { ...centre, onChanged: list.refresh };
  const send = (entered: Entered): Promise<Outcome<OneTimeLink>> =>
    request("POST", `${centre.path}/invitations`, { ...enteredPerson(entered), ...enteredGrant(entered) });
  const invite = (
    <Action
      label="Person einladen …"
      look="primary"
      title="Person einladen"
      action="Einladung erstellen"
      send={send}
      result={(link): JSX.Element => <LinkToPassOn link={link} timeZone={centre.timeZone} />}
      onClosed={list.refresh}
    >
      <PersonFields />
      <GrantFields roles={ROLES} plan={centre.plan} />
    </Action>
  );
  return (
    <>
      <Card title="Personen" tools={invite}>
        <Loaded from={list}>{({ members }): JSX.Element => <Members {...props} members={members} />}</Loaded>
      </Card>
      {list.reply && list.reply.invitations.length > 0 && (
        <Invitations {...props} invitations={list.reply.invitations} />
      )}
      {list.reply && <Policy {...props} reply={list.reply} />}
    </>
  );
}
