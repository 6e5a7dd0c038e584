import type { JSX } from "preact";
import type { CentresReply, ListedCentre } from "../../schema/accounts.ts";
import { Action } from "../account/action.tsx";
import { type Entered, Field } from "../account/form.tsx";
import { Card, Listing, Loaded } from "../account/page.tsx";
import { refusal, request } from "../account/requests.ts";
import { useReading } from "../account/use-reading.ts";
import { GERMAN_TIME } from "../account/wording.ts";
import type { Outcome } from "../centre/api.ts";
import { Empty } from "../components/notice.tsx";
import { formatInstant } from "../components/wording.ts";
import { Invite } from "./invite.tsx";

async function createCentre(entered: Entered): Promise<Outcome<unknown>> {
  const id = entered("id").trim().toLowerCase();
  if (!/^[a-z0-9]+(-[a-z0-9]+)*$/.test(id)) {
    return refusal("Die Kennung darf nur Buchstaben ohne Umlaute, Ziffern und einzelne Bindestriche enthalten.");
  }
  return request("POST", "/operator/centres", { id, name: entered("name") });
}

function Row({ centre, onChanged }: { centre: ListedCentre; onChanged(): void }): JSX.Element {
  const { id, name, createdAt, hasAdmin, hasPlan } = centre;
  return (
    <tr>
      <td>
        <b>{name}</b>
        <small>{`${location.host}/${id}/`}</small>
      </td>
      <td>
        <time dateTime={createdAt}>{formatInstant(createdAt, "date", GERMAN_TIME)}</time>
      </td>
      <td>
        <span class={`tag tone-${hasPlan ? "good" : "warning"}`}>{hasPlan ? "Veröffentlicht" : "Fehlt"}</span>
      </td>
      <td>
        <span class={`tag tone-${hasAdmin ? "good" : "warning"}`}>{hasAdmin ? "Besetzt" : "Fehlt"}</span>
      </td>
      <td>
        {!hasAdmin && (
          <div class="row-actions">
            <Invite
              path={`/operator/centres/${id}/invitations`}
              label="Verwaltung einladen …"
              look="small"
              title={`Verwaltung für ${name} einladen`}
              onClosed={onChanged}
            />
          </div>
        )}
      </td>
    </tr>
  );
}

export function Centres(): JSX.Element {
  const list = useReading(() => request<CentresReply>("GET", "/operator/centres"));
  const create = (
    <Action
      label="Leitstelle anlegen …"
      look="primary"
      title="Leitstelle anlegen"
      action="Anlegen"
      send={createCentre}
      onClosed={list.refresh}
    >
      <Field label="Name" name="name" maxLength={200} autoComplete="off" data-start />
      <Field
        label="Kennung"
        name="id"
        maxLength={40}
        autoComplete="off"
        autocapitalize="none"
        hint="Steht in der Adresse der Leitstelle und lässt sich nicht ändern, etwa „donau-iller“."
      />
    </Action>
  );
  return (
    <Card title="Leitstellen" tools={create}>
      <Loaded from={list}>
        {({ centres }): JSX.Element =>
          centres.length === 0 ? (
            <Empty title="Noch keine Leitstelle">
              Legen Sie eine an und laden Sie ihre Verwaltung ein. Diese lädt alle Weiteren ein.
            </Empty>
          ) : (
            <Listing columns={["Leitstelle", "Angelegt", "Alarmplan", "Verwaltung", ""]}>
              {centres.map((centre) => (
                <Row key={centre.id} centre={centre} onChanged={list.refresh} />
              ))}
            </Listing>
          )
        }
      </Loaded>
    </Card>
  );
}
