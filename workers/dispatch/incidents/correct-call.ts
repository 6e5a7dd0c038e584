import type { Id } from "../../../schema/basics.ts";
import type { CorrectCall } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { keywordNameOf } from "../../../schema/exercise-name.ts";
import type { Call, Incident } from "../../../schema/incident.ts";
import type { Errand } from "../../../schema/task.ts";
import { announcementOf } from "../alarm/announcement.ts";
import { type Context, inSequence, requestedIncident, requestedOpenIncident } from "../context.ts";
import { renewHandover } from "../neighbours/release.ts";
import { asksForMore, chainOfCall } from "../proposal/live-proposal.ts";
import { sendJobText } from "../radio-desk/texts.ts";
import { Refusal } from "../refusal.ts";
import { isAtWork } from "../state/assignments.ts";
import { isSetAside } from "../storm/hand-over.ts";
import { dropErrands, raiseErrand } from "../tasks/errands.ts";
import { tellLeadershipIfAbroad } from "../tasks/leadership.ts";
import { locationOfCall, resolveLocation } from "./location.ts";
import { helpDueAtOf } from "./open-incident.ts";

const FIELD_NAMES: Partial<Record<keyof Call, string>> = {
  keywordName: "Stichwort",
  phrase: "Schlagwort",
  priority: "Priorität",
  location: "Einsatzort",
  caller: "Mitteiler",
  callerNumber: "Rückrufnummer",
  notes: "Hinweise",
};

/** "Stichwort „B 3“", for each field that people see. */
export function fieldTexts(call: Partial<Call>): string[] {
  return Object.entries(FIELD_NAMES).flatMap(([field, name]) => {
    const value = field === "location" ? call.location?.label : call[field as keyof Call];
    return value === undefined ? [] : [value === null ? `${name} leer` : `${name} „${value}“`];
  });
}

function differenceOf(incident: Incident, call: Call): Partial<Call> {
  const was: Record<string, unknown> = incident;
  return Object.fromEntries(
    Object.entries(call).filter(([field, value]) => JSON.stringify(value) !== JSON.stringify(was[field])),
  );
}

/** A new keyword brings its own priority and drops the old phrase, unless the command says otherwise. */
function changeOf(context: Context, incident: Incident, command: CorrectCall): Partial<Call> {
  const { keyword, phrase } = command.keyword === undefined ? {} : context.index.callFor(command.keyword);
  const call: Call = { ...incident };
  if (keyword && keyword.id !== incident.keyword) {
    Object.assign(call, {
      keyword: keyword.id,
      keywordName: keywordNameOf(keyword.name, incident.exercise),
      phrase: null,
      priority: keyword.priority,
    });
  }
  call.phrase = phrase ?? call.phrase;
  for (const field of ["phrase", "caller", "callerNumber", "notes"] as const) {
    if (command[field] !== undefined) call[field] = command[field] || null;
  }
  call.priority = command.priority ?? call.priority;
  const locate = incident.location.unplaced ? locationOfCall : resolveLocation;
  if (command.location) call.location = locate(context.index, command.location);
  call.traits = chainOfCall(context, call).traits ?? [];
  return differenceOf(incident, call);
}

function refuseOverwriting(incident: Incident, change: Partial<Call>, revision: number): void {
  const contested = Object.entries(incident).filter(
    ([field]) => field in change && (incident.revised[field] ?? 0) > revision,
  );
  const texts = fieldTexts(Object.fromEntries(contested));
  if (texts.length > 0)
    throw new Refusal("edit-conflict", `Nicht gespeichert. Inzwischen hat jemand eingetragen: ${texts.join(", ")}.`);
}

const REVISION = "revision-";

/** One task with all that is new since the last announcement, so that nobody reads out what no longer holds. */
function announceChanges({ state }: Context, incident: Incident): CentreEvent[] {
  const isUnread = ({ cause, done }: Errand): boolean => !done && cause.startsWith(REVISION);
  const since = Number(incident.errands.find(isUnread)?.cause.split("-")[1] ?? incident.revision);
  const { keywordName, phrase, location, priority, revised, id } = incident;
  const news = Object.entries({ keywordName, phrase, location, priority }).filter(
    ([field, value]) => value !== null && (revised[field] ?? 0) >= since,
  );
  if (news.length === 0) return dropErrands(incident, isUnread);
  const text = `Änderung durchsagen: ${fieldTexts(Object.fromEntries(news)).join(", ")}`;
  const cause = `${REVISION}${since}-${incident.revision}`;
  return [
    ...dropErrands(incident, isUnread),
    ...raiseErrand(state, { kind: "incident", id }, { kind: "pass-on", cause, text }),
  ];
}

/** Units that are out must hear of it, and the new chain or place may ask for more. */
function consequences(context: Context, id: Id, change: Partial<Call>, requestedBy: string | null): CentreEvent[] {
  const { index } = context;
  const incident = requestedIncident(context.state, id);
  const { keyword, phrase, location, priority } = change;
  const changesChain = [keyword, phrase, location].some((value) => value !== undefined);
  if (incident.alarmedAt === null || (!changesChain && priority === undefined)) return [];
  const units = incident.assignments.filter(isAtWork).map(({ unit }) => index.units.get(unit));
  // That a lent unit there meets the chain does not answer a KEZ's report of people in danger.
  const isInDanger = incident.storm?.state === "danger" && incident.awaitingAlarm !== null;
  const stations = [...new Set(units.map((unit) => unit.station))];
  return [
    {
      type: "ChainChanged",
      incident: id,
      lacking: changesChain && !isInDanger ? asksForMore(context, incident) : incident.awaitingAlarm !== null,
      requestedBy: requestedBy ?? incident.awaitingAlarm?.requestedBy ?? null,
      measures: chainOfCall(context, incident).measures,
      announcement: units.length > 0 ? announcementOf(index, incident, stations, units) : incident.announcement,
    },
    ...(units.length > 0 ? announceChanges(context, incident) : []),
    ...sendJobText(context, incident, units, true),
    ...(location && stations[0] ? tellLeadershipIfAbroad(context, id, location, stations[0]) : []),
  ];
}

/** Raises or lowers the keyword, moves the place, or mends the call's text. It alarms nobody by itself. */
export function correctCall(context: Context, id: Id, command: CorrectCall): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  const change = changeOf(context, incident, command);
  if (Object.keys(change).length === 0) return [];
  if (incident.kind === "aid")
    throw new Refusal("not-now", "Ändern kann das nur die Leitstelle, die den Einsatz führt.");
  if (incident.kind === "cover" && change.keyword) {
    throw new Refusal("not-now", "Eine Gebietsabsicherung hat kein Stichwort. Bitte einen neuen Einsatz eröffnen.");
  }
  refuseOverwriting(incident, change, command.revision);
  const requestedBy = command.requestedBy || null;
  // What may have lain with a KEZ for hours is an emergency only from now.
  const calledAt = isSetAside(incident) ? context.now : incident.calledAt;
  const helpDueAt = change.priority
    ? helpDueAtOf(context, incident.kind, { ...incident, ...change, calledAt })
    : incident.helpDueAt;
  return inSequence(context, [
    (): CentreEvent[] => [{ type: "CallCorrected", incident: id, change, helpDueAt, requestedBy }],
    (): CentreEvent[] =>
      dropErrands(incident, ({ kind, cause }) => kind === "check-keyword" && cause === change.keyword),
    (next): CentreEvent[] => consequences(next, id, change, requestedBy),
    (): CentreEvent[] =>
      (change.keyword ?? change.location ?? change.priority) ? renewHandover(incident, context.now) : [],
  ]);
}

/** For an incident whose call another centre keeps. */
export function changeCall(context: Context, incident: Incident, call: Call, requestedBy: string): CentreEvent[] {
  const change = differenceOf(incident, call);
  if (incident.state === "closed" || Object.keys(change).length === 0) return [];
  return inSequence(context, [
    (): CentreEvent[] => [{ type: "CallCorrected", incident: incident.id, change, helpDueAt: null, requestedBy }],
    (next): CentreEvent[] => consequences(next, incident.id, change, requestedBy),
  ]);
}
