import type { Id, Instant } from "../../../schema/basics.ts";
import type { OpenIncident } from "../../../schema/commands.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import { keywordNameOf } from "../../../schema/exercise-name.ts";
import type { Call, Incident, Location } from "../../../schema/incident.ts";
import { type Context, deadlinesOf } from "../context.ts";
import { chainOfCall } from "../proposal/live-proposal.ts";
import { addSeconds, localTime } from "../time.ts";
import { locationOfCall } from "./location.ts";

/** Counts on from the last number, and starts again with the centre's own new year. A clock that steps back does not. */
function nextNumber({ state, index, now }: Context): string {
  const [lastYear = 0, lastCount = 0] = state.centre.lastIncidentNumber?.split("-").map(Number) ?? [];
  const year = Math.max(lastYear, Number(localTime(now, index.plan.timeZone).year));
  return `${year}-${String(year > lastYear ? 1 : lastCount + 1).padStart(5, "0")}`;
}

/** The Hilfsfrist runs from the call, not from the alarm. */
export function helpDueAtOf(context: Context, kind: Incident["kind"], { priority, calledAt }: Call): Instant | null {
  return kind === "call" && priority < 3 ? addSeconds(calledAt, deadlinesOf(context).helpWithinSeconds) : null;
}

export function incidentOpened(
  context: Context,
  id: Id,
  kind: Incident["kind"],
  call: Call,
): EventOf<"IncidentOpened"> {
  const { planVersion } = context.state.centre;
  return {
    type: "IncidentOpened",
    incident: id,
    number: nextNumber(context),
    kind,
    planVersion,
    call,
    helpDueAt: helpDueAtOf(context, kind, call),
  };
}

/** For an incident that no emergency call began. */
export function callWithoutKeyword({ now }: Context, keywordName: string, location: Location): Call {
  return {
    keyword: null,
    keywordName,
    phrase: null,
    traits: [],
    priority: 2,
    location,
    caller: null,
    callerNumber: null,
    notes: null,
    calledAt: now,
  };
}

export function openIncident(context: Context, id: Id, command: OpenIncident): CentreEvent[] {
  const { index, now } = context;
  const { keyword, phrase } = index.callFor(command.keyword);
  const subject = {
    keyword: keyword.id,
    phrase: command.phrase || phrase,
    location: locationOfCall(index, command.location),
  };
  const call: Call = {
    ...subject,
    keywordName: keywordNameOf(keyword.name, command.exercise),
    ...(command.exercise && { exercise: true }),
    traits: chainOfCall(context, subject).traits ?? [],
    priority: command.priority ?? keyword.priority,
    caller: command.caller || null,
    callerNumber: command.callerNumber || null,
    notes: command.notes || null,
    calledAt: addSeconds(now, -(command.callAgeSeconds ?? 0)),
  };
  return [incidentOpened(context, id, "call", call)];
}
