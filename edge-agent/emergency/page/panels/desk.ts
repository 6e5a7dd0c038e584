import { html } from "hono/html";
import type { PageSource } from "../routes.ts";
import { viewIn } from "../view.ts";
import { boardPanel, radioPanel } from "./board.ts";
import { callPanel } from "./call.ts";
import { header } from "./header.ts";
import { incidentPanel } from "./incident.ts";
import { incidentList } from "./incident-list.ts";
import { type Desk, empty, type Html } from "./parts.ts";
import { proposalPanel } from "./proposal.ts";
import { taskPanel } from "./tasks.ts";

const NO_PLAN = html`<main class="card" id="no-plan">${empty(
  "Der Agent hat noch keinen Alarmplan erhalten.",
  "Er bekommt ihn, sobald er den Dienst einmal erreicht, und diese Seite füllt sich dann von selbst. Bis dahin hebt er empfangene Status für das Einsatztagebuch auf.",
)}</main>`;

/** The panels lie where the console has them. */
export function desk(source: PageSource, query: URLSearchParams): Html {
  const situation = source.mode.situation();
  if (!situation) return html`${header(source, situation)}${NO_PLAN}`;
  const view = viewIn(query, situation.context.index);
  const incident = view.incident === undefined ? undefined : situation.context.state.incident(view.incident);
  const typed = (id: string): string => query.get(id)?.trim() ?? "";
  const all: Desk = { ...situation, view, typed, takesEntries: source.mode.phase !== "linked" };
  return html`${header(source, situation)}
  <main id="panels">
    <div class="column">${callPanel(all)}${taskPanel(all)}</div>
    <div class="column">${proposalPanel(all, incident)}</div>
    <div class="column">${incidentPanel(all, incident)}</div>
    <div class="column">${incidentList(all)}${boardPanel(all)}${radioPanel(all)}</div>
  </main>`;
}
