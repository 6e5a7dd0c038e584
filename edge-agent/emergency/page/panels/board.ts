import { html } from "hono/html";
import type { Unit } from "../../../../schema/plan.ts";
import type { UnitState } from "../../../../schema/state.ts";
import type { Context } from "../../../../workers/dispatch/context.ts";
import { findUnit, unitLabel } from "../search.ts";
import { entryForm, searchInput, submit, textField } from "./controls.ts";
import { type Content, type Desk, empty, type Html, lineList, panel, part, statusDigit, time } from "./parts.ts";

const HITS_SHOWN = 90;
const LINES_SHOWN = 50;

function isAtHome({ condition, incident, speechRequest }: UnitState): boolean {
  return condition === "ready-at-station" && incident === null && speechRequest === null;
}

function tile(context: Context, unit: Unit): Html {
  const live = context.state.unit(unit.id);
  const isAwaited = live?.condition === "ready-at-station" && live.incident !== null;
  const label = unitLabel(context.index, unit);
  return html`<button type="button" tabindex="-1" class="tile ${isAwaited && "awaited"}" id="tile-${unit.id}" data-row data-fill="board-unit" value="${label}" title="${label}${isAwaited && ", alarmiert"}">
    ${statusDigit(context, live?.status)}<span>${unit.name}</span>
  </button>`;
}

function tiles(context: Context, units: Unit[]): Html {
  return html`<div class="tiles">${units.map((unit) => tile(context, unit))}</div>`;
}

function found({ context }: Desk, text: string): Content {
  const { sure, hits } = findUnit(context.index, text);
  if (hits.length === 0) return empty("Kein Treffer", "Gesucht wird nach Name, Rufname und Typ.");
  const units = hits.slice(0, HITS_SHOWN).map(({ item }) => item);
  const count = hits.length > units.length ? `die ersten ${units.length} von ${hits.length}` : `${hits.length}`;
  const meanings = context.index.plan.profile.statuses.map(
    ({ status, label }) => html`<li class="assigned">${statusDigit(context, status)}${label}</li>`,
  );
  return [
    part("Treffer", count, tiles(context, units)),
    sure && part("Status eintragen für", sure.label, html`<ul class="assignments">${meanings}</ul>`),
  ];
}

function away({ context }: Desk): Content {
  const { state, index } = context;
  const units = index.plan.units
    .filter(({ id }) => {
      const live = state.unit(id);
      return !live || !isAtHome(live);
    })
    .sort((a, b) => a.name.localeCompare(b.name, "de"));
  if (units.length === 0)
    return empty(
      "Alle sind auf der Wache",
      "Wer alarmiert, unterwegs oder nicht bereit ist, erscheint hier. Alle anderen findet die Suche.",
    );
  return [
    part("Unterwegs oder nicht bereit", "gelb: alarmiert", tiles(context, units)),
    html`<small>Die übrigen ${index.plan.units.length - units.length} sind auf der Wache. Die Suche findet sie.</small>`,
  ];
}

export function boardPanel(desk: Desk): Html {
  const { state, index } = desk.context;
  const available = index.plan.units.filter(({ id }) => state.unit(id)?.available).length;
  const text = desk.typed("board-unit");
  const entry = html`<div class="row">
    ${searchInput("board-unit", "unit", "Einsatzmittel suchen")}${textField("board-status", "status")}${submit(desk, "Eintragen")}
  </div>`;
  return panel({
    id: "board",
    title: "Statustableau",
    key: "F7",
    aside: `${available} von ${index.plan.units.length} verfügbar`,
    body: [
      entryForm({ id: "status-form", entry: "status", next: "board" }, entry),
      text ? found(desk, text) : away(desk),
    ],
  });
}

export function radioPanel({ context, lines, knownUntil }: Desk): Html {
  const body =
    lines.length > 0
      ? lineList(context, lines.slice(-LINES_SHOWN))
      : empty("Nichts Neues", "Früheres steht im Einsatztagebuch an der Konsole.");
  const aside = html`seit ${time(context, knownUntil)}`;
  return panel({ id: "radio", title: "Funk und Eingaben", aside, body, isReadOnly: true });
}
