import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import { type Context, inSequence, requestedIncident } from "../context.ts";
import { widenedIndex } from "../neighbours/guests.ts";
import { proposeForIncident } from "../proposal/live-proposal.ts";
import { Refusal } from "../refusal.ts";
import { hasTurnedOut } from "../state/assignments.ts";
import { tellLeadershipOfTrouble } from "../tasks/leadership.ts";
import { repeatAlarm } from "./jobs.ts";
import { sendOut } from "./send-out.ts";

/** The station's units that were called and have not left. */
export function awaitedUnits({ assignments }: Incident, station: Id): Id[] {
  return assignments
    .filter((each) => each.station === station && !each.releasedAt && !each.turnedBackAt && !hasTurnedOut(each))
    .map(({ unit }) => unit);
}

/** `seen` is what the dispatcher's screen showed. Nothing else is ever alarmed in its name. */
function sendReplacement(context: Context, incident: Incident, replace: Id[], seen?: string[]): CentreEvent[] {
  const proposal = proposeForIncident(context, incident, { replace });
  const units = proposal.units.map(({ id }) => widenedIndex(context).units.get(id));
  if (seen && (seen.length !== units.length || units.some(({ id }) => !seen.includes(id)))) {
    throw new Refusal(
      "unit-taken",
      "Es wurde nichts alarmiert. Der Ersatzvorschlag hat sich gerade geändert.",
      proposal,
    );
  }
  if (units.length === 0) return [];
  const shortfalls = proposal.shortfalls.map(({ text }) => text);
  return sendOut(context, incident, { purpose: "replacement", units, replaces: replace, shortfalls });
}

export function alarmReplacement(context: Context, incident: Incident, replace: Id[], seen?: string[]): CentreEvent[] {
  const events = sendReplacement(context, incident, replace, seen);
  if (events.length === 0) throw new Refusal("nothing-to-alarm", "Es ist kein gleichwertiger Ersatz verfügbar.");
  return events;
}

/** If another brigade has confirmed, more are sent only after consulting it (Dienstanweisung ILS Donau-Iller, 1.2). */
export function replacesAtOnce({ index }: Context, incident: Incident, station: Id): Id[] {
  const hasConfirmed = incident.stations.some(
    (alarm) => alarm.confirmedAt && !alarm.byCommander && index.stations.find(alarm.station)?.kind === "brigade",
  );
  const isReplaced = (unit: Id): boolean =>
    incident.assignments.findLast((each) => each.unit === unit)?.replaced === true;
  return hasConfirmed ? [] : awaitedUnits(incident, station).filter((unit) => !isReplaced(unit));
}

/** The brigade did not answer the call by radio either. If no replacement can be had, that stays a task. */
export function reportNoAnswer(context: Context, incident: Incident, station: Id, seen?: string[]): CentreEvent[] {
  const replace = replacesAtOnce(context, incident, station);
  return inSequence(context, [
    (): CentreEvent[] => repeatAlarm(context, incident, station),
    (next): CentreEvent[] =>
      replace.length > 0 ? sendReplacement(next, requestedIncident(next.state, incident.id), replace, seen) : [],
    (next): CentreEvent[] => [
      { type: "StationSilent", incident: incident.id, station },
      ...tellLeadershipOfTrouble(next, incident, station),
    ],
  ]);
}

export function giveUpStation(incident: Incident, station: Id): CentreEvent[] {
  return awaitedUnits(incident, station).map((unit) => ({
    type: "UnitReleased",
    incident: incident.id,
    unit,
    release: "withdrew",
  }));
}
