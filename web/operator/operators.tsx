import type { JSX } from "preact";
import type { OperatorsReply } from "../../schema/accounts.ts";
import { Card, Listing, Loaded } from "../account/page.tsx";
import { request } from "../account/requests.ts";
import { useReading } from "../account/use-reading.ts";
import { GERMAN_TIME } from "../account/wording.ts";
import { PersonActions } from "../admin/person-actions.tsx";
import { Invite } from "./invite.tsx";

export function Operators(): JSX.Element {
  const list = useReading(() => request<OperatorsReply>("GET", "/operator/operators"));
  const invite = (
    <Invite
      path="/operator/invitations"
      label="Betreiber einladen …"
      look="primary"
      title="Betreiber einladen"
      onClosed={list.refresh}
    />
  );
  return (
    <Card title="Betreiber" tools={invite}>
      <Loaded from={list}>
        {({ operators }): JSX.Element => (
          <Listing columns={["Name", "E-Mail-Adresse", ""]}>
            {operators.map(({ id, name, email }) => (
              <tr key={id}>
                <td>
                  <b>{name}</b>
                </td>
                <td>{email}</td>
                <td>
                  <PersonActions
                    path={`/operator/operators/${id}`}
                    name={name}
                    grant="Betrieb"
                    timeZone={GERMAN_TIME}
                    onClosed={list.refresh}
                  />
                </td>
              </tr>
            ))}
          </Listing>
        )}
      </Loaded>
    </Card>
  );
}
