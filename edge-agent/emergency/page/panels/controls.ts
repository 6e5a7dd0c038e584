import { html } from "hono/html";
import type { Id } from "../../../../schema/basics.ts";
import { MAX_TEXT_LENGTH } from "../../../../schema/commands.ts";
import type { Incident } from "../../../../schema/incident.ts";
import { callCount, type ENTRIES } from "../entries.ts";
import { type FieldName, LABELS } from "../form.ts";
import type { Found } from "../search.ts";
import { queryFor, type View } from "../view.ts";
import type { Content, Desk, Html } from "./parts.ts";

const MAX_LINE_LENGTH = 200;
const HITS_OFFERED = 8;
const LONG_FIELDS: FieldName[] = ["notes", "reason", "text", "finalReport"];

type Values = Record<string, string | number | string[]>;

interface EntryForm {
  id: string;
  entry: keyof typeof ENTRIES;
  values?: Values;
  /** The panel that gets the focus once the entry is made. */
  next?: string;
}

export function entryForm({ id, entry, values = {}, next }: EntryForm, content: Content): Html {
  const hidden = Object.entries(values).flatMap(([name, value]) =>
    [value].flat().map((each) => html`<input type="hidden" name="${name}" value="${each}">`),
  );
  return html`<form id="${id}" method="post" action="/enter/${entry}" autocomplete="off" data-next="${next}">${hidden}${content}</form>`;
}

/**
 * `aim` says what the button does: the browser takes no press just after that has changed. It is never disabled
 * outright, so that a press at the wrong time is answered with the reason.
 */
export function submit({ takesEntries }: Desk, label: Content, style = "", aim?: unknown): Html {
  const aimed = aim !== undefined && html`data-aim="${JSON.stringify(aim)}"`;
  return html`<button class="button ${style}" ${aimed} aria-disabled="${String(!takesEntries)}">${label}</button>`;
}

/** A form that is nothing but its button. */
export function entryButton(desk: Desk, form: EntryForm, label: string): Html {
  return entryForm(form, submit(desk, label, "small", [form.entry, form.values]));
}

export function repeatButton(desk: Desk, id: string, incident: Incident, station: Id, label: string): Html {
  const values = { incident: incident.id, station, calls: callCount(incident, station) };
  return entryButton(desk, { id: `repeat-${id}`, entry: "repeat", values }, label);
}

export function confirmButton(desk: Desk, id: string, incident: Incident, station: Id, label: string): Html {
  return entryButton(
    desk,
    { id: `confirm-${id}`, entry: "confirm", values: { incident: incident.id, station } },
    label,
  );
}

export function viewButton(view: Partial<View>, label: string, next: string, name = label): Html {
  return html`<button type="button" class="button small quiet" aria-label="${name}" title="${name}" data-view="${queryFor(view)}" data-next="${next}">${label}</button>`;
}

/** The browser keeps what was typed under the field's id, so an id must never be used for two incidents. */
export function textField(id: string, name: FieldName, label: string = LABELS[name]): Html {
  const length = LONG_FIELDS.includes(name) ? MAX_TEXT_LENGTH : MAX_LINE_LENGTH;
  return html`<label class="field" id="${id}-field"><span>${label}</span><input type="text" id="${id}" name="${name}" maxlength="${length}"></label>`;
}

export function searchInput(id: string, name: FieldName, label: string = LABELS[name]): Html {
  return html`<label class="field" id="${id}-field"><span>${label}</span><input type="text" id="${id}" name="${name}" maxlength="${MAX_LINE_LENGTH}" spellcheck="false" data-search></label>`;
}

function verdict(typed: string, { sure, hits }: Found<unknown>): Html {
  if (sure) return html`<small class="verdict tone-info">${sure.label}</small>`;
  const doubt = hits.length > 0 ? "Bitte mit ↓ aus der Liste wählen" : "Steht nicht im Alarmplan";
  return html`<small class="verdict tone-warning">${typed && doubt}</small>`;
}

/** A field that names something in the plan, with what the agent takes it to mean, or the choices. */
export function searchField(
  desk: Desk,
  { id, name, label }: { id: string; name: FieldName; label?: string },
  find: (text: string) => Found<unknown>,
): Html {
  const typed = desk.typed(id);
  const found = find(typed);
  const isSettled = found.sure && (found.hits.length === 1 || found.sure.label === typed);
  const hits = (isSettled ? [] : found.hits.slice(0, HITS_OFFERED)).map(
    (hit) =>
      html`<button type="button" tabindex="-1" data-row data-fill="${id}" value="${hit.label}">${hit.label}</button>`,
  );
  const more =
    hits.length > 0 && found.hits.length > hits.length && html`<small>Weitere Treffer: bitte genauer eingeben</small>`;
  return html`<div class="search" id="${id}-search">${searchInput(id, name, label)}${verdict(typed, found)}<div class="hits">${hits}${more}</div></div>`;
}
