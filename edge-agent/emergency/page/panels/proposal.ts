import { html } from "hono/html";
import type { Want } from "../../../../schema/commands.ts";
import type { Incident } from "../../../../schema/incident.ts";
import type { Proposal, ProposedNeed, ProposedUnit } from "../../../../schema/proposal.ts";
import { proposeForIncident } from "../../../../workers/dispatch/proposal/live-proposal.ts";
import { Refusal } from "../../../../workers/dispatch/refusal.ts";
import { isAtWork } from "../../../../workers/dispatch/state/assignments.ts";
import { findUnit } from "../search.ts";
import { queryFor, withoutUnit, withUnit } from "../view.ts";
import { entryForm, searchField, submit, textField, viewButton } from "./controls.ts";
import { measureList } from "./measures.ts";
import {
  type Content,
  callHeading,
  type Desk,
  empty,
  type Html,
  panel,
  part,
  statusDigit,
  tag,
  unitName,
} from "./parts.ts";

interface Offer {
  title: string;
  want: Want;
  proposal: Proposal;
  /** The dispatcher has changed what the rules propose. */
  departs: boolean;
}

function wantOf({ view }: Desk, { alarmedAt, awaitingAlarm }: Incident): Pick<Offer, "title" | "want"> | undefined {
  if (view.replace.length > 0) return { title: "Ersatz", want: { replace: view.replace } };
  if (alarmedAt === null) return { title: "Noch nicht alarmiert", want: {} };
  if (awaitingAlarm) return { title: "Nachalarm offen", want: {} };
  return view.add.length > 0 ? { title: "Nachforderung", want: { named: view.add } } : undefined;
}

function offerFor(desk: Desk, incident: Incident): Offer | undefined {
  const { context, view } = desk;
  const wanted = wantOf(desk, incident);
  if (!wanted) return undefined;
  const plain = proposeForIncident(context, incident, wanted.want);
  const swap = { with: wanted.want.named ? [] : view.add, without: view.without };
  const isSwapped = swap.with.length + swap.without.length > 0;
  const proposal = isSwapped ? proposeForIncident(context, incident, wanted.want, swap) : plain;
  const ids = ({ units }: Proposal): string =>
    units
      .map(({ id }) => id)
      .sort()
      .join();
  return { ...wanted, proposal, departs: ids(proposal) !== ids(plain) };
}

function needRow({ label, covered, required, measuredIn }: ProposedNeed): Html {
  const amounts = [covered, required].map((amount) => amount.toLocaleString("de-DE")).join(" / ");
  return html`<li class="need tone-${covered < required ? "danger" : "good"}"><span title="${label}">${label}</span><span class="muted">${amounts} ${measuredIn}</span></li>`;
}

function unitRow({ context, view }: Desk, { id, reasons, arrivalSeconds }: ProposedUnit): Html {
  return html`<li class="unit" id="proposed-${id}">
    ${statusDigit(context, context.state.unit(id)?.status)}
    <div class="grow">${unitName(context, id)}<small>${reasons.join(" · ")}</small></div>
    <small>≈ ${Math.max(1, Math.round(arrivalSeconds / 60))} min</small>
    ${viewButton(withoutUnit(view, id), "×", "proposal", `${context.index.units.nameOf(id)} weglassen`)}
  </li>`;
}

function passedOver({ context, view }: Desk, proposal: Proposal): Content {
  const unavailable = proposal.passedOver.filter(
    ({ id, cause }) => cause === "unavailable" && !view.without.includes(id),
  );
  const rows = [...view.without.map((id) => ({ id, reason: "Weggelassen" })), ...unavailable].map(
    ({ id, reason }) => html`<li class="unit" id="passed-${id}">
      ${statusDigit(context, context.state.unit(id)?.status)}
      <div class="grow">${unitName(context, id)}<small>${reason}</small></div>
      ${view.without.includes(id) && viewButton(withUnit(view, id), "Doch alarmieren", "proposal")}
    </li>`,
  );
  return rows.length > 0 && part("Übergangen", "", html`<ul>${rows}</ul>`);
}

function offerBody(desk: Desk, { proposal }: Offer): Content {
  const { needs, units, stations, shortfalls, remarks, measures } = proposal;
  const met = needs.filter(({ covered, required }) => covered >= required).length;
  const unitless = stations
    .filter((station) => !units.some((unit) => unit.station === station))
    .map(
      (station) =>
        html`<li class="unit"><div class="grow"><b>${desk.context.index.stations.nameOf(station)}</b><small>Örtlich zuständig, wird ohne Einsatzmittel alarmiert</small></div></li>`,
    );
  const rows = html`<ul id="proposed">${unitless}${units.map((unit) => unitRow(desk, unit))}</ul>`;
  return [
    shortfalls.map(({ text }) => html`<p class="hint tone-danger">${text}</p>`),
    remarks.map((text) => html`<p class="hint tone-info">${text}</p>`),
    stations.length > 0
      ? part("Zu alarmieren", stations.length === 1 ? "1 Dienststelle" : `${stations.length} Dienststellen`, rows)
      : empty("Nichts zu alarmieren", "Weitere Einsatzmittel lassen sich unten hinzunehmen."),
    needs.length > 0 &&
      part("Bedarf", `${met} von ${needs.length} gedeckt`, html`<ul class="needs">${needs.map(needRow)}</ul>`),
    passedOver(desk, proposal),
    measures.length > 0 && part("Maßnahmen nach dem Alarm", "", measureList(measures)),
  ];
}

function alarmForm(desk: Desk, incident: Incident, { want, proposal, departs }: Offer): Content {
  if (proposal.stations.length === 0) return false;
  const units = proposal.units.map(({ id }) => id);
  const values = { incident: incident.id, units, named: want.named ?? [], replace: want.replace ?? [] };
  const isCommanded = incident.assignments.some((each) => each.onSceneAt && isAtWork(each));
  const label = units.length > 0 ? `${units.length} Einsatzmittel alarmieren` : "Örtliche Feuerwehr alarmieren";
  return entryForm({ id: "alarm-form", entry: "alarm", values, next: "incident" }, [
    departs && textField(`reason-${incident.id}`, "reason", "Begründung für die Abweichung vom Vorschlag"),
    (want.named !== undefined || (isCommanded && !want.replace)) &&
      textField(`requester-${incident.id}`, "requestedBy"),
    submit(desk, html`${label} <kbd>F9</kbd>`, "alarm", values),
  ]);
}

function addForm(desk: Desk, incident: Incident, label: string): Html {
  const field = { id: `add-${incident.id}`, name: "unit", label } as const;
  return entryForm(
    { id: "add-form", entry: "add-unit", values: { view: queryFor(desk.view) } },
    html`<div class="row">${searchField(desk, field, (text) => findUnit(desk.context.index, text))}${submit(desk, "Hinzunehmen")}</div>`,
  );
}

function contentFor(desk: Desk, incident: Incident): { aside?: Content; body: Content; foot?: Content } {
  const { add, without, replace } = desk.view;
  const reset =
    add.length + without.length + replace.length > 0 && viewButton({ incident: incident.id }, "Verwerfen", "proposal");
  try {
    const offer = offerFor(desk, incident);
    if (!offer) {
      const hint = empty(
        "Kein Vorschlag offen",
        "Für eine Nachforderung unten die Einsatzmittel nennen, oder beim Einsatz das Stichwort ändern.",
      );
      return { body: [callHeading(incident), hint], foot: addForm(desk, incident, "Einsatzmittel nachfordern") };
    }
    return {
      aside: [reset, tag("warning", offer.title)],
      body: [callHeading(incident), offerBody(desk, offer)],
      foot: [addForm(desk, incident, "Weiteres Einsatzmittel"), alarmForm(desk, incident, offer)],
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { aside: reset, body: [callHeading(incident), empty("Kein Vorschlag möglich", error.message)] };
  }
}

export function proposalPanel(desk: Desk, incident: Incident | undefined): Html {
  const content =
    incident?.state === "open"
      ? contentFor(desk, incident)
      : {
          body: empty(
            "Kein Vorschlag",
            "Mit F2 einen Notruf aufnehmen und anlegen. Hier erscheint dann, wer zu alarmieren ist; F9 alarmiert.",
          ),
        };
  return panel({ id: "proposal", title: "Alarmvorschlag", key: "F3", ...content });
}
