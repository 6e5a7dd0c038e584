import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { plan } from "../../centre/plan.ts";
import { SearchBox } from "../../components/search-box.tsx";
import { createRequestSearch, type RequestChoice } from "../../search/requests.ts";
import { changeWanted, wanted } from "./subject.ts";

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
