import type { Id } from "../../../schema/basics.ts";
import { AddNote, Alarm, CloseIncident, OpenIncident } from "../../../schema/commands.ts";
import { EmergencyAction } from "../../../schema/emergency.ts";
import type { Incident } from "../../../schema/incident.ts";
import { type Context, requestedOpenIncident } from "../../../workers/dispatch/context.ts";
import {
  alarmAction,
  closingAction,
  openingAction,
  repeatAction,
} from "../../../workers/dispatch/emergency/actions.ts";
import { hindranceOf } from "../../../workers/dispatch/proposal/live-situation.ts";
import { Refusal } from "../../../workers/dispatch/refusal.ts";
import { assignmentOf } from "../../../workers/dispatch/state/assignments.ts";
import { meaningOf, statusLabel } from "../../../workers/dispatch/status/status-meaning.ts";
import type { EmergencyMode, Situation } from "../mode.ts";
import { checked, FieldRefusal, type Form } from "./form.ts";
import { findKeyword, findPlace, findUnit } from "./search.ts";
import { queryFor, viewIn, withUnit } from "./view.ts";

interface Done {
  text?: string;
  /** The view to go on with. */
  view?: string;
}

function contextOf(mode: EmergencyMode): Context {
  const situation = mode.situation();
  if (!situation) throw new Refusal("no-plan", "Der Agent hat noch keinen Alarmplan erhalten.");
  return situation.context;
}

/** What the centre could not parse would hold up the whole spool. */
function act(mode: EmergencyMode, decide: (situation: Situation) => EmergencyAction): void {
  try {
    mode.act((situation) => checked(EmergencyAction, decide(situation)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === "reason-required") throw new FieldRefusal("reason", error.message, error.code);
    throw error.code === "requester-required" ? new FieldRefusal("requestedBy", error.message, error.code) : error;
  }
}

/** The form carries the incident's id, so sending it twice opens one. */
function open(form: Form, mode: EmergencyMode): Done {
  const id = form.id("key");
  const { state, index } = contextOf(mode);
  const view = queryFor({ incident: id });
  if (state.incident(id)) return { view };
  const { keyword, phrase } = form.choice("keyword", (text) => findKeyword(index, text));
  const zone = form.choice("place", (text) => findPlace(index, text));
  const command = checked(OpenIncident, {
    keyword: keyword.id,
    phrase,
    location: { zone: zone.id, address: form.text("address") },
    caller: form.text("caller"),
    callerNumber: form.text("callerNumber"),
    notes: form.text("notes"),
  });
  act(mode, ({ context, knownUntil }) => openingAction(context, id, command, knownUntil));
  return { view };
}

/** Only changes the proposal on this desk. */
function addUnit(form: Form, mode: EmergencyMode): Done {
  const context = contextOf(mode);
  const unit = form.choice("unit", (text) => findUnit(context.index, text));
  const hindrance = hindranceOf(context, unit);
  if (hindrance) throw new FieldRefusal("unit", `${unit.name} ist nicht verfügbar: ${hindrance}.`, "unit-taken");
  return { view: queryFor(withUnit(viewIn(new URLSearchParams(form.text("view")), context.index), unit.id)) };
}

function alarm(form: Form, mode: EmergencyMode): Done {
  const incident = requestedOpenIncident(contextOf(mode).state, form.id("incident"));
  const view = queryFor({ incident: incident.id });
  const units = form.list("units");
  if (units.length > 0 && units.every((unit) => assignmentOf(incident, unit))) {
    return { view, text: "Diese Einsatzmittel waren schon alarmiert. Es wurde nichts wiederholt." };
  }
  const command = checked(Alarm, {
    units,
    named: form.list("named"),
    replace: form.list("replace"),
    reason: form.text("reason"),
    requestedBy: form.text("requestedBy"),
  });
  try {
    act(mode, ({ context }) => alarmAction(context, incident.id, command));
  } catch (error) {
    // The page asks for a reason wherever the dispatcher has departed from the proposal.
    if (!(error instanceof Refusal) || error.code !== "reason-required" || form.has("reason")) throw error;
    throw new Refusal("not-now", "Es wurde nichts alarmiert. Der Vorschlag hat sich eben geändert: bitte neu prüfen.");
  }
  return { view, text: "Alarm erteilt. Durchsage und Stand der Schleifen stehen beim Einsatz." };
}

export function callCount({ jobs }: Incident, station: Id): number {
  return jobs.filter((job) => job.station === station).length;
}

/** The form says how many calls it knew of, so that two desks, or two presses, repeat once. */
function repeat(form: Form, mode: EmergencyMode): Done {
  const { state, index } = contextOf(mode);
  const [incident, station] = [requestedOpenIncident(state, form.id("incident")), form.id("station")];
  const name = index.stations.nameOf(station);
  if (form.text("calls") !== `${callCount(incident, station)}`) {
    throw new Refusal("not-now", `${name} wurde eben schon erneut alarmiert.`);
  }
  act(mode, ({ context }) => {
    const action = repeatAction(context, incident.id, station);
    if ("jobs" in action && action.jobs.length > 0) return action;
    throw new Refusal("nothing-to-alarm", `${name} hat keine Schleife. Bitte über Funk oder Telefon verständigen.`);
  });
  return { text: `Alarm für ${name} erneut erteilt.` };
}

function confirm(form: Form, mode: EmergencyMode): Done {
  act(mode, () => ({ type: "confirmed", incident: form.id("incident"), station: form.id("station") }));
  return {};
}

function changeKeyword(form: Form, mode: EmergencyMode): Done {
  const incident = form.id("incident");
  const { index } = contextOf(mode);
  const { keyword, phrase } = form.choice("keyword", (text) => findKeyword(index, text));
  const revision = Number(form.text("revision"));
  act(mode, () => ({ type: "corrected", incident, keyword: keyword.name, phrase, revision }));
  return {
    view: queryFor({ incident }),
    text: `Das Stichwort ist jetzt ${keyword.name}. Das alarmiert noch niemanden.`,
  };
}

function changePlace(form: Form, mode: EmergencyMode): Done {
  const incident = form.id("incident");
  const { index } = contextOf(mode);
  const zone = form.choice("place", (text) => findPlace(index, text));
  const location = { zone: zone.id, address: form.text("address") };
  act(mode, () => ({ type: "corrected", incident, location, revision: Number(form.text("revision")) }));
  return {
    view: queryFor({ incident }),
    text: "Der Einsatzort ist geändert. Bitte den alarmierten Kräften durchsagen.",
  };
}

function reached(form: Form, mode: EmergencyMode): Done {
  act(mode, () => ({ type: "reached", incident: form.id("incident"), station: form.id("station") }));
  return {};
}

function answerStranger(form: Form, mode: EmergencyMode): Done {
  act(mode, () => ({ type: "stranger-answered", task: form.text("task") ?? "" }));
  return {};
}

function note(form: Form, mode: EmergencyMode): Done {
  const { text } = checked(AddNote, { text: form.text("text") });
  act(mode, () => ({ type: "noted", incident: form.id("incident"), text }));
  return {};
}

function close(form: Form, mode: EmergencyMode): Done {
  const command = checked(CloseIncident, { reason: form.text("reason"), finalReport: form.text("finalReport") });
  act(mode, ({ context }) => closingAction(context, form.id("incident"), command));
  return { view: queryFor({ incident: form.id("incident") }) };
}

function enterStatus(form: Form, mode: EmergencyMode): Done {
  const { index } = contextOf(mode);
  const { profile } = index.plan;
  const unit = form.choice("unit", (text) => findUnit(index, text));
  const status = Number(form.text("status"));
  if (meaningOf(profile, status) === null) {
    const digits = profile.statuses.map((each) => each.status).join(", ");
    throw new FieldRefusal("status", `Bitte einen dieser Status eingeben: ${digits}.`);
  }
  act(mode, () => ({ type: "status-entered", unit: unit.id, status }));
  return { text: `${unit.name}: ${statusLabel(profile, status)} eingetragen.` };
}

/** A request that has become a Notruf meanwhile must not vanish unseen. */
function answer(form: Form, mode: EmergencyMode): Done {
  const { state, index } = contextOf(mode);
  const unit = index.requestedUnit(form.id("unit"));
  if (state.unit(unit.id)?.speechRequest?.level !== form.text("level")) {
    throw new Refusal("not-now", `Der Sprechwunsch von ${unit.name} ist schon angenommen oder hat sich geändert.`);
  }
  act(mode, () => ({ type: "answered", unit: unit.id }));
  return { text: `${unit.name} jetzt über Funk ansprechen. Im Notbetrieb geht keine Sprechaufforderung hinaus.` };
}

/** By the name under which the page posts its form. */
export const ENTRIES = {
  open,
  "add-unit": addUnit,
  alarm,
  repeat,
  confirm,
  reached,
  keyword: changeKeyword,
  place: changePlace,
  note,
  close,
  status: enterStatus,
  answer,
  "answer-stranger": answerStranger,
} satisfies Record<string, (form: Form, mode: EmergencyMode) => Done>;
