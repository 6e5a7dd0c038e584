import { html } from "hono/html";
import type { Incident } from "../../../../schema/incident.ts";
import { unsentJobs } from "../../../../workers/dispatch/alarm/jobs.ts";
import { hasTurnedOut, isAtWork } from "../../../../workers/dispatch/state/assignments.ts";
import { queryFor } from "../view.ts";
import { type Desk, empty, type Html, panel, tag, time } from "./parts.ts";

function progress(incident: Incident): Html {
  if (incident.alarmedAt === null) return tag("danger", "Nicht alarmiert");
  const unsent = unsentJobs(incident);
  const isTroubled = incident.tasks.some(
    ({ due, kind }) => due && (kind === "alarm-failed" || kind === "alarm-unheard"),
  );
  if (isTroubled) return tag("danger", "Alarm gestört");
  if (incident.awaitingAlarm) return tag("warning", "Nachalarm offen");
  if (unsent.length > 0) return tag("warning", "Schleifen warten");
  const atWork = incident.assignments.filter(isAtWork);
  if (atWork.some(({ onSceneAt }) => onSceneAt)) return tag("info", "Vor Ort");
  if (atWork.some(hasTurnedOut)) return tag("info", "Auf Anfahrt");
  return atWork.length > 0 ? tag("info", "Alarmiert") : tag("plain", "Ohne Kräfte");
}

function row({ context, view }: Desk, incident: Incident): Html {
  const { id, openedAt, keywordName, location, phrase, alarmedAt } = incident;
  return html`<li id="listed-${id}">
    <button type="button" class="listed" data-row data-view="${queryFor({ incident: id })}" data-next="${alarmedAt ? "incident" : "proposal"}" aria-current="${String(id === view.incident)}">
      ${time(context, openedAt)}<span class="tag keyword">${keywordName}</span>
      <span class="grow clip"><b>${location.label}</b> <span class="muted">${phrase}</span></span>${progress(incident)}
    </button>
  </li>`;
}

export function incidentList(desk: Desk): Html {
  const rows = desk.context.state
    .liveIncidents()
    .filter(({ state }) => state === "open")
    .sort((a, b) => b.openedAt.localeCompare(a.openedAt))
    .map((incident) => row(desk, incident));
  const body = rows.length > 0 ? html`<ul>${rows}</ul>` : empty("Kein offener Einsatz", "");
  return panel({ id: "incidents", title: "Einsätze", key: "F6", aside: `${rows.length} offen`, body });
}
