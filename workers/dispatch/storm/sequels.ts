import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import { type Context, requestedIncident } from "../context.ts";
import { helpDueAtOf } from "../incidents/open-incident.ts";
import { districtOf, hasStormWork, refuseKezIncident, type StormJob, stormIn, stormLedFrom } from "./district.ts";
import {
  giveBack,
  isSetAside,
  isTimeCritical,
  obstacleToSending,
  recordWork,
  sentToKez,
  suggestedBundle,
} from "./hand-over.ts";
import { returnList } from "./lent-units.ts";

function setAside({ state }: Context, id: Id): StormJob | undefined {
  const incident = state.incident(id);
  return hasStormWork(incident) && isSetAside(incident) ? incident : undefined;
}

/** What is opened in emergency mode stays with whoever took the call: no KEZ can see it there. */
function opened(context: Context, { incident: id, emergencyNumber }: EventOf<"IncidentOpened">): CentreEvent[] {
  const { state, index } = context;
  if (!state.centre.storms?.length || emergencyNumber !== undefined || stormLedFrom(state, id)) return [];
  const incident = requestedIncident(state, id);
  const storm = stormIn(state, districtOf(index, incident.location));
  if (!storm || obstacleToSending(context, incident, storm.district) !== null) return [];
  return [sentToKez(context, incident, storm.district)];
}

function corrected(context: Context, { incident, change }: EventOf<"CallCorrected">): CentreEvent[] {
  const { index } = context;
  const job = setAside(context, incident);
  if (!job) return [];
  if (isTimeCritical(job) || (change.keyword && index.keyword(change.keyword).priority < 3)) {
    return giveBack(context, job, "danger", `Jetzt ${job.keywordName}, Priorität ${job.priority}`);
  }
  if (!change.location || !liesWithKez(job.storm)) return [];
  if (districtOf(index, job.location) !== job.storm.district) {
    return giveBack(context, job, "taken-back", "Der Einsatzort liegt nicht mehr im Landkreis");
  }
  const bundle = suggestedBundle(index, job.location);
  return bundle === job.storm.bundle ? [] : [{ type: "WorkArranged", incident, change: { bundle } }];
}

/** The centre has begun to work on it by itself. */
function takenUp(context: Context, id: Id): CentreEvent[] {
  const incident = context.state.incident(id);
  if (!hasStormWork(incident)) return [];
  const isAnswered = incident.storm.state === "danger" && incident.awaitingAlarm === null;
  return isAnswered || isSetAside(incident) ? giveBack(context, incident, "taken-back") : [];
}

function closed(context: Context, id: Id): CentreEvent[] {
  const incident = context.state.incident(id);
  return hasStormWork(incident) ? recordWork(context, incident) : [];
}

/** Like the KEZ's own button, it makes the incident time-critical, or the alarm would say "ohne Blau". */
function escalate(context: Context, job: StormJob, text: string): CentreEvent[] {
  const helpDueAt = helpDueAtOf(context, job.kind, { ...job, priority: 1, calledAt: context.now });
  return [
    ...giveBack(context, job, "danger", text),
    { type: "CallCorrected", incident: job.id, change: { priority: 1 }, helpDueAt, requestedBy: null },
  ];
}

/** A further caller has named a keyword that is time-critical. */
function doubted(context: Context, { owner, errand }: EventOf<"ErrandRaised">): CentreEvent[] {
  const job = errand.kind === "check-keyword" && owner.kind === "incident" ? setAside(context, owner.id) : undefined;
  const keyword = job && context.index.plan.keywords.find(({ id }) => id === errand.cause);
  const call = job?.furtherCalls.at(-1);
  return job && keyword && keyword.priority < 3
    ? escalate(context, job, `Ein weiterer Anruf meldet ${call?.what}`)
    : [];
}

/** An urgent call must not vanish in an incident that nobody at the centre watches. */
function merged(context: Context, { incident, into }: EventOf<"IncidentMerged">): CentreEvent[] {
  const { state } = context;
  for (const id of [incident, into]) refuseKezIncident(state, id);
  const [from, job] = [requestedIncident(state, incident), setAside(context, into)];
  if (job && (isTimeCritical(from) || from.storm?.state === "danger")) {
    return escalate(context, job, `Dazu gehört Einsatz ${from.number}: ${from.keywordName}`);
  }
  return job?.alarmedAt ? giveBack(context, job, "taken-back") : [];
}

function reopened(context: Context, incident: Id): CentreEvent[] {
  if (!setAside(context, incident)) return [];
  return [{ type: "ReturnedFromKez", incident, state: "taken-back", text: null, unit: null }];
}

/**
 * What an event means for a storm, given the state after its command. It is asked of every event, so that no way of
 * alarming, correcting or releasing can leave an incident with a KEZ that should not have it.
 */
export function stormSequel(context: Context, event: CentreEvent): CentreEvent[] {
  switch (event.type) {
    case "IncidentOpened":
      return opened(context, event);
    case "CallCorrected":
      return corrected(context, event);
    case "HandoverChanged":
      refuseKezIncident(context.state, event.incident);
      return takenUp(context, event.incident);
    case "Alarmed":
    case "UnitBooked":
    case "AidChanged":
      return takenUp(context, event.incident);
    case "IncidentMerged":
      return merged(context, event);
    case "IncidentClosed":
      return closed(context, event.incident);
    case "IncidentReopened":
      return reopened(context, event.incident);
    case "ErrandRaised":
      return doubted(context, event);
    case "StatusReported":
      return event.meaning === "not-ready" && !event.outdated ? returnList(context, event.unit, true) : [];
    case "DefectReported":
      return returnList(context, event.unit, true);
    case "UnitReleased":
      return returnList(context, event.unit);
    case "UnitsTurnedBack":
      return event.units.flatMap((unit) => returnList(context, unit));
    default:
      return [];
  }
}
