import type { Id, Instant } from "../../../schema/basics.ts";
import type { Alarm, CloseIncident, OpenIncident } from "../../../schema/commands.ts";
import type { EmergencyAction, EmergencyActionOf } from "../../../schema/emergency.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import { alarm } from "../alarm/alarm.ts";
import { repeatAlarm } from "../alarm/jobs.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import { openIncident } from "../incidents/open-incident.ts";
import { Refusal } from "../refusal.ts";

function eventOf<Type extends CentreEvent["type"]>(events: CentreEvent[], type: Type): EventOf<Type> {
  const event = events.find((each): each is EventOf<Type> => each.type === type);
  if (!event) throw new Error(`The rules gave no ${type}`);
  return event;
}

/** The centre may be numbering this incident's jobs too, so one more digit makes these ids unlike any of those. */
function jobsAmong(events: CentreEvent[]): EmergencyActionOf<"alarmed">["jobs"] {
  return events
    .flatMap((event) => (event.type === "JobsQueued" ? event.jobs : []))
    .map(({ id, loop, programme, station }) => ({ id: `${id}0`, loop, programme, station }));
}

export function openingAction(context: Context, id: Id, command: OpenIncident, knownUntil: Instant): EmergencyAction {
  const { number, call } = eventOf(openIncident(context, id, command), "IncidentOpened");
  const { calledAt: _calledAt, ...undated } = call;
  return { type: "opened", incident: id, number, call: undated, knownUntil };
}

/** Proposes, checks and chooses loops exactly as the centre does. */
export function alarmAction(context: Context, id: Id, command: Omit<Alarm, "request">): EmergencyAction {
  const events = alarm(context, id, command);
  const { type: _type, incident, ...alarmed } = eventOf(events, "Alarmed");
  return { type: "alarmed", incident, alarm: alarmed, jobs: jobsAmong(events) };
}

export function repeatAction(context: Context, id: Id, station: Id): EmergencyAction {
  const incident = requestedOpenIncident(context.state, id);
  if (!incident.stations.some((each) => each.station === station)) {
    throw new Refusal("not-now", "Diese Dienststelle ist für den Einsatz nicht alarmiert.");
  }
  return { type: "repeated", incident: id, station, jobs: jobsAmong(repeatAlarm(context, incident, station)) };
}

export function closingAction({ state }: Context, id: Id, command: CloseIncident): EmergencyAction {
  const units = new Set(requestedOpenIncident(state, id).assignments.map(({ unit }) => unit));
  return { ...command, type: "closed", incident: id, units: [...units] };
}
