import type { Id } from "../../../schema/basics.ts";
import type { AddCall, LocationInput } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { FurtherCall, Incident } from "../../../schema/incident.ts";
import { nameKey } from "../../../schema/names.ts";
import type { NearbyReply } from "../../../schema/replies.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import { callOf, cancelJobs, queueJobs, unsentJobs } from "../alarm/jobs.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import { dropConflicts } from "../emergency/conflict.ts";
import { distanceKm } from "../geography.ts";
import { acceptIfOffered, refuseMergingTies } from "../neighbours/release.ts";
import { asksForMore } from "../proposal/live-proposal.ts";
import { Refusal } from "../refusal.ts";
import { isAtWork } from "../state/assignments.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { addSeconds } from "../time.ts";
import { locationOfCall, resolveLocation } from "./location.ts";

/** Callers who see the same smoke name places about so far apart. */
const NEAR_METRES = 2000;
const MAX_NEARBY = 10;
const MAX_FURTHER_CALLS = 200;
/** Their texts must leave most of the incident's row of 2 MB to its alarms. */
const MAX_FURTHER_CALL_BYTES = 500_000;

/** Open incidents in the same zone or near the place, nearest first. */
export function nearbyIncidents({ state, index }: Context, input: LocationInput): NearbyReply {
  const { zone, position, label } = resolveLocation(index, input);
  const differs = ({ location }: Incident): number => Number(nameKey(location.label) !== nameKey(label));
  const incidents = state
    .liveIncidents()
    .filter((incident) => incident.state === "open" && incident.kind !== "cover" && !incident.location.unplaced)
    .map((incident) => ({ incident, metres: Math.round(distanceKm(incident.location.position, position) * 1000) }))
    .filter(({ incident, metres }) => metres <= NEAR_METRES || incident.location.zone === zone)
    .sort((a, b) => a.metres - b.metres || differs(a.incident) - differs(b.incident))
    .slice(0, MAX_NEARBY);
  return { incidents: incidents.map(({ incident: { id, number }, metres }) => ({ id, number, metres })) };
}

function refuseOverlong(calls: FurtherCall[]): void {
  if (new TextEncoder().encode(JSON.stringify(calls)).length <= MAX_FURTHER_CALL_BYTES) return;
  throw new Refusal("too-large", "Die weiteren Anrufe des Einsatzes wären zusammen zu lang. Bitte als Notiz erfassen.");
}

/** A second caller may know of something worse, which must not vanish among the notes. */
function callAdded(context: Context, incident: Incident, call: FurtherCall, keyword: Id | null): CentreEvent[] {
  if (incident.kind === "cover") throw new Refusal("not-now", "Eine Gebietsabsicherung nimmt keine Notrufe auf.");
  if (incident.furtherCalls.length >= MAX_FURTHER_CALLS) {
    throw new Refusal(
      "too-many",
      `Der Einsatz hat schon ${MAX_FURTHER_CALLS} weitere Anrufe. Bitte als Notiz erfassen.`,
    );
  }
  refuseOverlong([...incident.furtherCalls, call]);
  const added: CentreEvent = { type: "CallAdded", incident: incident.id, call };
  if (keyword === null || keyword === incident.keyword) return [added];
  if (!asksForMore(context, { ...incident, keyword, phrase: null })) return [added];
  const text = `Ein weiterer Anruf meldet ${call.what}: Stichwort prüfen`;
  return [
    added,
    ...raiseErrand(
      context.state,
      { kind: "incident", id: incident.id },
      { kind: "check-keyword", cause: keyword, text },
    ),
  ];
}

export function addCall(context: Context, id: Id, command: AddCall): CentreEvent[] {
  const { state, index, now } = context;
  const keyword = command.keyword ? index.keyword(command.keyword) : undefined;
  const call: FurtherCall = {
    caller: command.caller || null,
    callerNumber: command.callerNumber || null,
    notes: command.notes || null,
    calledAt: addSeconds(now, -(command.callAgeSeconds ?? 0)),
    what: [keyword?.name, command.phrase].filter(Boolean).join(", ") || null,
    where: command.location ? locationOfCall(index, command.location).label : null,
  };
  return callAdded(context, requestedOpenIncident(state, id), call, keyword?.id ?? null);
}

/** The duplicate's call, units, waiting loops and measures go over, and it is closed. No unit is sent home. */
export function mergeIncident(context: Context, id: Id, intoId: Id): CentreEvent[] {
  const { state } = context;
  const [from, into] = [requestedOpenIncident(state, id), requestedOpenIncident(state, intoId)];
  if (from.id === into.id || from.kind === "cover") {
    throw new Refusal(
      "not-now",
      "Zusammenführen lassen sich nur zwei verschiedene Einsätze, keine Gebietsabsicherung.",
    );
  }
  refuseMergingTies(from, into);
  const { caller, callerNumber, notes, calledAt, keyword, keywordName, phrase, location } = from;
  const call = {
    caller,
    callerNumber,
    notes,
    calledAt,
    what: [keywordName, phrase].filter(Boolean).join(", "),
    where: location.label,
  };
  refuseOverlong([...into.furtherCalls, ...from.furtherCalls, call]);
  const unsent = unsentJobs(from);
  const isMisdirected = from.assignments.some(isAtWork) && location.label !== into.location.label;
  const text = `Den Kräften aus Einsatz ${from.number} den Einsatzort durchsagen: ${into.location.label}`;
  if (from.exercise !== into.exercise)
    throw new Refusal("not-now", "Eine Übung und ein Einsatz lassen sich nicht zusammenführen.");
  return [
    // A storm call was found not to be urgent, whatever its keyword.
    ...callAdded(context, into, call, liesWithKez(from.storm) ? null : keyword),
    ...cancelJobs(from, unsent),
    ...dropConflicts(from),
    ...acceptIfOffered(from),
    { type: "IncidentMerged", incident: id, into: into.id, furtherCalls: from.furtherCalls },
    { type: "NoteAdded", incident: into.id, text: `Einsatz ${from.number} wurde in diesen übernommen` },
    ...(unsent.length > 0 ? [queueJobs(context, into, unsent.map(callOf), false)] : []),
    ...(isMisdirected
      ? raiseErrand(
          state,
          { kind: "incident", id: into.id },
          { kind: "pass-on", cause: `merge-${from.number}-${into.furtherCalls.length}`, text },
        )
      : []),
  ];
}
