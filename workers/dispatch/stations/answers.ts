import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { AnswerAlarm } from "../../../schema/stations.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, requestedAssignment, requestedOpenIncident } from "../context.ts";
import { reportCrew } from "../radio-desk/crew.ts";
import { Refusal } from "../refusal.ts";
import { enterStatus } from "../status/report-status.ts";
import { isInvolved } from "./sheet.ts";

/** What a brigade would otherwise say by radio or telephone (Dienstanweisung ILS Donau-Iller, 1.2 and 1.3). */
export function answerAlarm(context: Context, id: Id, station: Id, { unit, crew }: AnswerAlarm): CentreEvent[] {
  const known = context.state.incident(id);
  if (!known || !isInvolved(known, station))
    throw new Refusal("unknown-incident", "Zu diesem Einsatz ist Ihre Feuerwehr nicht alarmiert.");
  const incident = requestedOpenIncident(context.state, id);
  if (!unit && !crew) return confirmAlarm(incident, station);
  if (!unit || !crew)
    throw new Refusal("invalid-request", "Eine Stärkemeldung braucht Fahrzeug („unit“) und Stärke („crew“).");
  if (requestedAssignment(context, incident, unit).station !== station)
    throw new Refusal("forbidden", "Das ist kein Fahrzeug Ihrer Feuerwehr.");
  return reportCrew(context, unit, crew);
}

export function enterOwnStatus(context: Context, id: string, station: Id, status: number): CentreEvent[] {
  const unit = context.index.requestedUnit(id);
  if (unit.station !== station) throw new Refusal("forbidden", "Das ist kein Fahrzeug Ihrer Feuerwehr.");
  if (unit.radio === "fms") throw new Refusal("not-now", `${unit.name} meldet seinen Status über Funk.`);
  return enterStatus(context, unit.id, status);
}
