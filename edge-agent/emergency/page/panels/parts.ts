import { html } from "hono/html";
import type { Id, Instant } from "../../../../schema/basics.ts";
import type { Incident } from "../../../../schema/incident.ts";
import type { Context } from "../../../../workers/dispatch/context.ts";
import { statusLabel } from "../../../../workers/dispatch/status/status-meaning.ts";
import { localTime } from "../../../../workers/dispatch/time.ts";
import type { LocalLine } from "../../local-centre.ts";
import type { Situation } from "../../mode.ts";
import type { View } from "../view.ts";

export type Html = ReturnType<typeof html>;
export type Content = Html | string | false | null | undefined | Content[];
export type Tone = "danger" | "warning" | "good" | "info" | "plain";

/** All that the panels are drawn from. */
export interface Desk extends Situation {
  view: View;
  takesEntries: boolean;
  /** What stands in a search field, by the field's id. */
  typed(id: string): string;
}

interface Panel {
  id: string;
  title: string;
  key?: string;
  aside?: Content;
  body: Content;
  foot?: Content;
  /** With no control in it, the body takes the focus itself, so that keys can scroll it. */
  isReadOnly?: boolean;
}

export const PRIORITY_LABELS = { 1: "Mit Sondersignal", 2: "Dringend, ohne Sondersignal", 3: "Nicht zeitkritisch" };

/** The browser fills the notice with what became of an entry. */
export function panel({ id, title, key, aside, body, foot, isReadOnly }: Panel): Html {
  return html`<section class="panel" id="${id}" aria-labelledby="${id}-title" data-key="${key}" tabindex="-1">
    <header><h2 id="${id}-title">${title}</h2>${key && html`<kbd>${key}</kbd>`}<span class="aside">${aside}</span></header>
    <div class="panel-body" ${isReadOnly && html`tabindex="0"`}>${body}</div>
    <p class="notice" id="${id}-notice" role="alert" data-own></p>
    ${foot && html`<footer>${foot}</footer>`}
  </section>`;
}

export function part(title: string, aside: Content, body: Content): Html {
  return html`<div class="part" id="part-${title.replace(/\W/g, "")}"><h3>${title}<span>${aside}</span></h3>${body}</div>`;
}

export function empty(title: string, text: string): Html {
  return html`<p class="empty"><b>${title}</b>${text}</p>`;
}

export function tag(tone: Tone, text: string): Html {
  return html`<span class="tag tone-${tone}">${text}</span>`;
}

/** With the date, unless it is today's. */
export function time({ index, now }: Context, at: Instant, style: "minute" | "second" = "minute"): Html {
  const { day, month, hour, minute, second } = localTime(at, index.plan.timeZone);
  const today = localTime(now, index.plan.timeZone);
  const date = day === today.day && month === today.month ? "" : `${day}.${month}. `;
  return html`<time>${date}${hour}:${minute}${style === "second" && `:${second}`}</time>`;
}

export function statusDigit({ index }: Context, status: number | undefined): Html {
  const label = status === undefined ? "Status unbekannt" : statusLabel(index.plan.profile, status);
  return html`<span class="digit" data-status="${status}" role="img" aria-label="${label}" title="${label}">${status ?? "?"}</span>`;
}

export function unitName({ index }: Context, id: Id): Html {
  const unit = index.units.find(id);
  if (!unit) return html`<span class="muted">Nicht mehr im Alarmplan</span>`;
  const type = index.typeOf(unit).name;
  return html`<b>${unit.name}</b> ${!unit.name.includes(type) && html`<span class="type">${type}</span>`}`;
}

export function callHeading({ keywordName, phrase, location }: Incident): Html {
  return html`<p class="heading"><span class="tag keyword">${keywordName}</span> ${phrase && html`<b>${phrase}</b>`} <span>${location.label}</span></p>`;
}

/** Newest first. */
export function lineList(context: Context, lines: readonly LocalLine[]): Html {
  const rows = lines
    .toReversed()
    .map(({ at, text }) => html`<li class="line">${time(context, at, "second")}<span>${text}</span></li>`);
  return html`<ol class="lines">${rows}</ol>`;
}
