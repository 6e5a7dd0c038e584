import type { JSX } from "preact";
import type { OneTimeLink } from "../../schema/accounts.ts";
import { Action, LinkToPassOn } from "../account/action.tsx";
import { enteredPerson, PersonFields } from "../account/fields.tsx";
import { request } from "../account/requests.ts";
import { GERMAN_TIME } from "../account/wording.ts";
import type { Outcome } from "../centre/api.ts";

interface Props {
  path: string;
  label: string;
  look: "primary" | "small";
  title: string;
  onClosed(): void;
}

export function Invite({ path, ...props }: Props): JSX.Element {
  return (
    <Action
      {...props}
      action="Einladung erstellen"
      send={(entered): Promise<Outcome<OneTimeLink>> => request("POST", path, enteredPerson(entered))}
      result={(link): JSX.Element => <LinkToPassOn link={link} timeZone={GERMAN_TIME} />}
    >
      <PersonFields />
    </Action>
  );
}
