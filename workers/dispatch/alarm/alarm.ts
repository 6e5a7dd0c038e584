import type { Id } from "../../../schema/basics.ts";
import type { Alarm } from "../../../schema/commands.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import { widenedIndex } from "../neighbours/guests.ts";
import { chainOfWish, proposeForIncident, purposeOf, type Wish } from "../proposal/live-proposal.ts";
import { hindranceOf } from "../proposal/live-situation.ts";
import { Refusal } from "../refusal.ts";
import { isAtWork } from "../state/assignments.ts";
import { sendOut, stationsToAlarm } from "./send-out.ts";

/** All or nothing: the loser of a race gets a fresh proposal, never half an alarm. */
export function refuseTaken(context: Context, units: Unit[], proposal?: Proposal): void {
  const taken = units.flatMap((unit) => {
    const hindrance = hindranceOf(context, unit);
    return hindrance === null ? [] : [`${unit.name}: ${hindrance}`];
  });
  if (taken.length > 0) {
    throw new Refusal("unit-taken", `Es wurde nichts alarmiert. Nicht verfügbar: ${taken.join("; ")}.`, proposal);
  }
}

/** What a brigade reported itself is alarmed for like any call (Dienstanweisung ILS Donau-Iller, 1.7.2). */
export function refuseWithoutPhrase({ kind, phrase, keyword }: Incident): void {
  if (kind === "self-reported" && (phrase === null || keyword === null)) {
    throw new Refusal("phrase-required", "Es wurde nichts alarmiert. Dafür braucht der Einsatz zuerst ein Schlagwort.");
  }
}

/**
 * Once a unit is on scene the centre sends no more of its own accord, except the head of the leadership
 * (Dienstanweisung ILS Donau-Iller, 2.2.1 and 3).
 */
export function refuseUnasked({ index }: Context, incident: Incident, units: Unit[], proposal?: Proposal): void {
  const isCommanded =
    incident.kind !== "cover" &&
    (incident.assignments.some((each) => each.onSceneAt && isAtWork(each)) ||
      incident.aid?.some((aid) => aid.units.some(({ progress }) => progress === "on-scene")));
  if (isCommanded && units.some(({ type }) => type !== index.plan.leadership[0])) {
    const detail = "Es wurde nichts alarmiert. Es sind Kräfte vor Ort: Wer hat nachgefordert?";
    throw new Refusal("requester-required", detail, proposal);
  }
}

/** A departure from the proposal needs a documented reason (Dienstanweisung ILS Donau-Iller, Einführung). */
function departureOf(units: Unit[], proposal: Proposal, reason?: string): EventOf<"Alarmed">["departure"] {
  const proposed = proposal.units.map((unit) => unit.id);
  if (units.length === proposed.length && units.every((unit) => proposed.includes(unit.id))) return null;
  if (!reason) {
    const detail =
      "Es wurde nichts alarmiert. Die Auswahl weicht vom aktuellen Vorschlag ab und braucht eine Begründung.";
    throw new Refusal("reason-required", detail, proposal);
  }
  return { proposed, reason };
}

/** Who brings what, and what stays open, if exactly these units go. */
function proposalOf(context: Context, incident: Incident, wish: Wish, units: Unit[]): Proposal {
  const others = widenedIndex(context).plan.units.filter((unit) => !units.includes(unit));
  const choice = { with: units.map(({ id }) => id), without: others.map(({ id }) => id) };
  return proposeForIncident(context, incident, wish, choice);
}

export function alarm(context: Context, id: Id, command: Alarm & Wish): CentreEvent[] {
  const { state, index } = context;
  const incident = requestedOpenIncident(state, id);
  refuseWithoutPhrase(incident);
  const purpose = purposeOf(command);
  const proposal = proposeForIncident(context, incident, command);
  const chosen = command.units ?? [...proposal.units.map((unit) => unit.id), ...(command.named ?? [])];
  const units = [...new Set(chosen)].map((unit) => widenedIndex(context).requestedUnit(unit));
  refuseTaken(context, units, proposal);
  if (stationsToAlarm(context, incident, { purpose, units }).length === 0 && units.length === 0) {
    const missing = proposal.shortfalls.map(({ text }) => ` ${text}.`).join("");
    throw new Refusal("nothing-to-alarm", `Für diesen Einsatz ist nichts weiter zu alarmieren.${missing}`, proposal);
  }
  const departure = departureOf(units, proposal, command.reason);
  const requestedBy = command.requestedBy || (purpose === "chain" && incident.awaitingAlarm?.requestedBy) || null;
  // A departure is documented by its reason; a replacement is the centre's own duty.
  if (requestedBy === null && departure === null && purpose !== "replacement")
    refuseUnasked(context, incident, units, proposal);

  const { needs } = chainOfWish(context, incident, command);
  const sent = departure ? proposalOf(context, incident, command, units) : proposal;
  return sendOut(context, incident, {
    purpose,
    units,
    groups: needs.flatMap((need) => (need.kind === "group" ? [index.groups.get(need.group)] : [])),
    replaces: command.replace,
    request: command.request,
    byCommander: command.byCommander,
    requestedBy,
    departure,
    shortfalls: sent.shortfalls.map(({ text }) => text),
    brings: new Map(sent.units.map(({ id, brings }) => [id, brings])),
  });
}
