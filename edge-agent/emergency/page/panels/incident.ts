import { html } from "hono/html";
import type { Incident } from "../../../../schema/incident.ts";
import { isAtWork } from "../../../../workers/dispatch/state/assignments.ts";
import { listed } from "../../../../workers/dispatch/timeline/describer.ts";
import { findKeyword, findPlace } from "../search.ts";
import { entryForm, searchField, submit, textField } from "./controls.ts";
import { forces } from "./forces.ts";
import { measureList } from "./measures.ts";
import {
  type Content,
  callHeading,
  type Desk,
  empty,
  type Html,
  lineList,
  PRIORITY_LABELS,
  panel,
  part,
  tag,
  time,
} from "./parts.ts";

const LINES_SHOWN = 200;

function callFacts({ context }: Desk, { calledAt, priority, caller, callerNumber, notes }: Incident): Html {
  const facts = listed([PRIORITY_LABELS[priority], caller, callerNumber], " · ");
  return html`<div class="facts"><p class="muted">Notruf ${time(context, calledAt)} · ${facts}</p>${notes && html`<p class="notes">${notes}</p>`}</div>`;
}

function announcement({ announcement: lines, jobs, state }: Incident): Content {
  if (lines.length === 0 || state === "closed") return false;
  const when = jobs.some((job) => job.state === "queued") ? "nach der letzten Schleife vorlesen" : "über Funk vorlesen";
  return part("Durchsage", when, html`<div class="announcement">${lines.map((line) => html`<p>${line}</p>`)}</div>`);
}

function timeline({ context, lines, knownUntil }: Desk, { id }: Incident): Html {
  const own = lines.filter(({ incident }) => incident === id).slice(-LINES_SHOWN);
  const body =
    own.length > 0
      ? lineList(context, own)
      : html`<p class="muted">Früheres steht im Einsatztagebuch an der Konsole.</p>`;
  return part("Verlauf", html`seit ${time(context, knownUntil)}, Neuestes zuerst`, body);
}

function fold(id: string, title: string, content: Content): Html {
  return html`<details id="${id}" name="incident-step"><summary>${title}</summary>${content}</details>`;
}

function keywordForm(desk: Desk, { id, revision }: Incident): Html {
  const field = { id: `keyword-${id}`, name: "keyword", label: "Neues Schlagwort oder Stichwort" } as const;
  return entryForm(
    { id: "keyword-form", entry: "keyword", values: { incident: id, revision }, next: "proposal" },
    html`<div class="row">${searchField(desk, field, (text) => findKeyword(desk.context.index, text))}${submit(desk, "Ändern")}</div>`,
  );
}

function placeForm(desk: Desk, { id, revision }: Incident): Html {
  const field = { id: `place-${id}`, name: "place", label: "Neuer Ort" } as const;
  return entryForm({ id: "place-form", entry: "place", values: { incident: id, revision }, next: "proposal" }, [
    searchField(desk, field, (text) => findPlace(desk.context.index, text)),
    html`<div class="row">${textField(`address-${id}`, "address")}${submit(desk, "Ändern")}</div>`,
  ]);
}

function closingForm(desk: Desk, { id, assignments, jobs }: Incident): Html {
  const bound = assignments.filter(isAtWork).length;
  const warning = listed(
    [
      bound > 0 && `Noch ${bound} Einsatzmittel im Einsatz: den Abbruch über Funk durchsagen.`,
      jobs.some(({ state }) => state === "queued") && "Wartende Schleifen werden nicht mehr ausgelöst.",
    ],
    " ",
  );
  return entryForm({ id: "close-form", entry: "close", values: { incident: id }, next: "incidents" }, [
    warning && html`<p class="hint tone-warning">${warning}</p>`,
    textField(`report-${id}`, "finalReport"),
    html`<div class="row">${textField(`closing-${id}`, "reason", "Begründung, falls nötig")}${submit(desk, "Abschließen")}</div>`,
  ]);
}

function steps(desk: Desk, incident: Incident): Content {
  const { id, state } = incident;
  const note = html`<div class="row">${textField(`note-${id}`, "text")}${submit(desk, "Eintragen")}</div>`;
  return [
    entryForm({ id: "note-form", entry: "note", values: { incident: id } }, note),
    state === "open" &&
      html`<div class="folds">${[
        fold(`change-${id}`, "Stichwort ändern", keywordForm(desk, incident)),
        fold(`move-${id}`, "Ort ändern", placeForm(desk, incident)),
        fold(`close-${id}`, "Einsatz abschließen", closingForm(desk, incident)),
      ]}</div>`,
  ];
}

/** The centre gives an incident its number for good when it learns of it. */
function numberNote({ knownUntil }: Desk, { emergencyNumber, number, openedAt }: Incident): Content {
  if (emergencyNumber === undefined) return false;
  if (emergencyNumber !== number && openedAt < knownUntil) return tag("plain", `im Notbetrieb ${emergencyNumber}`);
  return openedAt >= knownUntil && tag("warning", "Nummer vorläufig");
}

export function incidentPanel(desk: Desk, incident: Incident | undefined): Html {
  if (!incident) {
    const body = empty(
      "Kein Einsatz gewählt",
      "Mit F6 einen Einsatz wählen. Auch die vor dem Ausfall eröffneten lassen sich hier weiterführen.",
    );
    return panel({ id: "incident", title: "Einsatz", body });
  }
  const measures = incident.measures.filter(({ doneAt }) => doneAt === null);
  return panel({
    id: "incident",
    title: `Einsatz ${incident.number}`,
    aside: [numberNote(desk, incident), incident.state === "closed" && tag("plain", "Abgeschlossen")],
    body: [
      callHeading(incident),
      callFacts(desk, incident),
      announcement(incident),
      forces(desk, incident),
      measures.length > 0 && part("Maßnahmen", "Erledigtes als Notiz eintragen", measureList(measures)),
      timeline(desk, incident),
    ],
    foot: steps(desk, incident),
  });
}
