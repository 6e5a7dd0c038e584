import type { Id } from "../../../schema/basics.ts";
import type { EmergencyAction, EmergencyActionOf } from "../../../schema/emergency.ts";
import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Task } from "../../../schema/task.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, inSequence, requestedIncident } from "../context.ts";
import { addNote } from "../incidents/add-note.ts";
import { closeIncident } from "../incidents/close-incident.ts";
import { correctCall } from "../incidents/correct-call.ts";
import { answerSpeechRequest } from "../radio-desk/speech-requests.ts";
import { Refusal } from "../refusal.ts";
import { enterStatus } from "../status/report-status.ts";
import { actOnTask } from "../tasks/act-on-task.ts";
import { reconcile, tasksOf } from "../tasks/reconcile.ts";
import { listed } from "../timeline/describer.ts";
import { transact } from "../transaction.ts";
import { raiseConflict } from "./conflict.ts";
import { enterAlarm, enterRepeat } from "./enter-alarm.ts";
import { enterOpening } from "./enter-opening.ts";

function enterClosing(context: Context, action: EmergencyActionOf<"closed">): CentreEvent[] {
  const incident = requestedIncident(context.state, action.incident);
  if (incident.state === "closed") return addNote(context, incident.id, { text: inWords(context, action) });
  const unknown = incident.assignments.filter(({ unit, releasedAt }) => !releasedAt && !action.units.includes(unit));
  // Whoever closed it there knew of no conflict.
  const keepsConflict = (event: CentreEvent): boolean =>
    event.type !== "ErrandDropped" || event.kind !== "emergency-conflict";
  if (unknown.length === 0) return closeIncident(context, incident.id, action).filter(keepsConflict);
  const names = listed(unknown.map(({ unit }) => context.index.units.nameOf(unit)));
  throw new Refusal("not-now", `Die Leitstelle hat inzwischen ${names} alarmiert.`);
}

/** The tasks are derived first, since the steps that caused them may be of the same batch. */
function settle(context: Context, owner: TaskOwner, isMeant: (task: Task) => boolean): CentreEvent[] {
  return inSequence(context, [
    (): CentreEvent[] => reconcile(context, owner),
    (next): CentreEvent[] =>
      tasksOf(next.state, owner)
        .filter(isMeant)
        .flatMap(({ id, claimedBy }) => actOnTask(next, id, { action: "done" }, claimedBy ?? "")),
  ]);
}

function eventsOf(context: Context, action: EmergencyAction, agent: Id): CentreEvent[] {
  const { state, index, now } = context;
  switch (action.type) {
    case "opened":
      return enterOpening(context, action);
    case "alarmed":
      return enterAlarm(context, action, agent);
    case "repeated":
      return enterRepeat(context, action, agent);
    case "confirmed":
      return confirmAlarm(requestedIncident(state, action.incident), action.station);
    case "corrected":
      return correctCall(context, action.incident, action);
    case "reached":
      return settle(
        context,
        { kind: "incident", id: action.incident },
        ({ kind, station }) => (kind === "alarm-failed" || kind === "alarm-unheard") && station === action.station,
      );
    case "stranger-answered":
      return settle(context, { kind: "centre" }, ({ kind, id }) => kind === "emergency" && id === action.task);
    case "noted":
      return addNote(context, action.incident, action);
    case "closed":
      return enterClosing(context, action);
    case "status-entered":
      return enterStatus(context, action.unit, action.status);
    case "answered": {
      const isNewer = (state.unit(action.unit)?.speechRequest?.since ?? now) > now;
      return isNewer ? [] : answerSpeechRequest(context, index.requestedUnit(action.unit));
    }
  }
}

/** All that was entered, for the task that stands in its place. */
function inWords({ index }: Context, action: EmergencyAction): string {
  switch (action.type) {
    case "opened": {
      const { keywordName, phrase, location, caller, callerNumber, notes } = action.call;
      return `Einsatz ${action.number}: ${listed([keywordName, phrase, location.label, caller, callerNumber, notes])}`;
    }
    case "alarmed":
      return `Alarm für ${listed(action.alarm.units.map(({ unit }) => index.units.nameOf(unit)))}`;
    case "repeated":
      return `Wiederholter Alarm für ${index.stations.nameOf(action.station)}`;
    case "confirmed":
      return `Alarmbestätigung von ${index.stations.nameOf(action.station)}`;
    case "corrected":
      return `Änderung auf ${listed([action.keyword, action.phrase, action.location?.address, action.location?.zone])}`;
    case "reached":
      return `${index.stations.nameOf(action.station)} anders verständigt`;
    case "stranger-answered":
      return "Notruf einer unbekannten Kennung erledigt";
    case "noted":
      return `Notiz „${action.text}“`;
    case "closed":
      return listed(["Abschluss des Einsatzes", action.reason, action.finalReport], ": ");
    case "status-entered":
      return `Status ${action.status} für ${index.units.nameOf(action.unit)}`;
    case "answered":
      return `Sprechwunsch von ${index.units.nameOf(action.unit)} angenommen`;
  }
}

/** Emergency mode sends alarms only: letters and texts would be stale by the time the centre heard of them. */
export function decideAction(context: Context, action: EmergencyAction, agent: Id): CentreEvent[] {
  return eventsOf(context, action, agent).filter(({ type }) => type !== "LetterChanged" && type !== "TextChanged");
}

/** It never throws, since one action that cannot be entered must not hold up the spool behind it. */
export function enterAction(context: Context, action: EmergencyAction, agent: Id): CentreEvent[] {
  try {
    const events = decideAction(context, action, agent);
    // A trial run, so that a fault in the tasks that follow is met here too.
    transact(context.state, context.index, context.now, [(): CentreEvent[] => events]);
    return events;
  } catch (error) {
    const cause = error instanceof Refusal ? error.message : "Es passt nicht zum Stand der Leitstelle.";
    const incident = "incident" in action ? action.incident : undefined;
    return raiseConflict(context, incident, `Nicht übernommen: ${inWords(context, action)}. ${cause}`);
  }
}
