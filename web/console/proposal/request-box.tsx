import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { plan } from "../../centre/plan.ts";
import { SearchBox } from "../../components/search-box.tsx";
import { createRequestSearch, type RequestChoice } from "../../search/requests.ts";
import { openForm } from "../incidents/open-form.ts";
import { RequesterField } from "../incidents/requester-field.tsx";
import { isRequesterNeeded } from "./alarm.ts";
import { changeWanted, requester, wanted } from "./subject.ts";

const searchRequests = computed(() => createRequestSearch(plan.value));

function requestRow({ name, kind }: RequestChoice): JSX.Element {
  return (
    <>
      <span class="grow">{name}</span>
      <span class="muted">{kind}</span>
    </>
  );
}

function changeRequest(text: string, request: string): void {
  changeWanted({ text, want: { request: request.trim() || undefined } });
}

export function Requester({ incident }: { incident: Incident }): JSX.Element {
  return (
    <RequesterField
      id="proposal-requester"
      label={isRequesterNeeded.value ? "Angefordert von (Pflicht)" : "Angefordert von"}
      incident={incident}
      value={requester.value}
      onChange={(requestedBy): void => changeWanted({ requestedBy })}
    />
  );
}

export function RaiseKeyword({ incident }: { incident: Incident }): JSX.Element | null {
  if (incident.kind === "cover" || incident.kind === "aid") return null;
  function edit(): void {
    openForm.value = { kind: "edit", incident: incident.id, requestedBy: requester.value };
  }
  return (
    <button type="button" class="button small raise-keyword" onClick={edit}>
      {incident.keyword ? "Stichwort erhöhen …" : "Schlagwort eintragen …"}
    </button>
  );
}

export function RequestBox(): JSX.Element {
  return (
    <div class="field">
      <label for="proposal-request">Nachforderung</label>
      <SearchBox
        id="proposal-request"
        label="Nachforderung"
        placeholder="Dispogruppe, Typ oder Gerät, mehrere mit Komma"
        nothingFound="Kein Name aus dem Alarmplan passt. Die Angabe wird gelesen, wie sie dasteht."
        opensUpward
        text={wanted.value.text}
        search={searchRequests.value}
        row={requestRow}
        onMark={(text, hit): void => changeRequest(text, hit?.request ?? text)}
        onAccept={({ request }): void => changeRequest(request, request)}
      />
    </div>
  );
}
