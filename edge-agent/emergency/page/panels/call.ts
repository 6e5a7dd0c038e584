import { html } from "hono/html";
import { MAX_TEXT_LENGTH } from "../../../../schema/commands.ts";
import { nearbyIncidents } from "../../../../workers/dispatch/incidents/duplicates.ts";
import { LABELS } from "../form.ts";
import { findKeyword, findPlace } from "../search.ts";
import { entryForm, searchField, submit, textField } from "./controls.ts";
import { type Content, type Desk, type Html, panel } from "./parts.ts";

function nearby({ context, typed }: Desk): Content {
  const zone = findPlace(context.index, typed("call-place")).sure?.item;
  const [nearest] = zone ? nearbyIncidents(context, { zone: zone.id }).incidents : [];
  const incident = nearest && context.state.incident(nearest.id);
  return (
    incident &&
    html`<p class="hint tone-warning">In der Nähe läuft schon: ${incident.keywordName}, ${incident.location.label}</p>`
  );
}

export function callPanel(desk: Desk): Html {
  const { index } = desk.context;
  const fields = html`<fieldset>
    ${searchField(desk, { id: "call-keyword", name: "keyword" }, (text) => findKeyword(index, text))}
    ${searchField(desk, { id: "call-place", name: "place" }, (text) => findPlace(index, text))}
    ${textField("call-address", "address")}
    <div class="row">${textField("call-caller", "caller")}${textField("call-number", "callerNumber")}</div>
    <label class="field"><span>${LABELS.notes}</span><textarea id="call-notes" name="notes" rows="2" maxlength="${MAX_TEXT_LENGTH}"></textarea></label>
    ${nearby(desk)}
    <div class="row" id="call-buttons">
      ${submit(desk, "Einsatz anlegen", "primary grow")}
      <button type="reset" class="button quiet">Verwerfen</button>
    </div>
  </fieldset>`;
  const body = entryForm({ id: "call-form", entry: "open", next: "proposal" }, fields);
  return panel({ id: "call", title: "Notrufannahme", key: "F2", body });
}
