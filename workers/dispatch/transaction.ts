import type { Actor } from "../../schema/access.ts";
import type { Id, Instant } from "../../schema/basics.ts";
import type { CentreEvent, TaskOwner } from "../../schema/events.ts";
import type { Records } from "../../schema/state.ts";
import { deliverySequel } from "./alarm/deliveries.ts";
import type { Context, Decision } from "./context.ts";
import { afterErasure, type Told } from "./erasure/erased-facts.ts";
import type { PlanIndex } from "./plan-index.ts";
import type { StateView } from "./state/centre-state.ts";
import { Draft } from "./state/draft.ts";
import { evolve } from "./state/evolve.ts";
import { stormSequel } from "./storm/sequels.ts";
import { liveRecords, ownersAmong, reconcile } from "./tasks/reconcile.ts";
import { stopTests } from "./test-alarms/runs.ts";
import { describe } from "./timeline/describe.ts";

/** Marks what happened in emergency mode, and is decided as of that time. */
interface Backdating {
  occurredAt: Instant;
  /** If not the one who brings it. */
  actor?: Actor;
}

export type Step = Decision | (Backdating & { decide: Decision });

export interface Fact extends Partial<Backdating> {
  event: CentreEvent;
  incident: Id | null;
  text: string | null;
  /** What erasure will leave of it, if it can name a caller. */
  erased?: Told;
}

export interface Outcome {
  facts: Fact[];
  changes: Records;
}

/** After these, any record's obligations may have changed. */
const CENTRE_WIDE: readonly CentreEvent["type"][] = ["PlanActivated", "SettingsChanged", "AgentChanged"];

/** A unit's task may name an incident, or its channel. After these that may no longer be right. */
const RESHAPES_INCIDENTS: readonly CentreEvent["type"][] = [
  "IncidentOpened",
  "CallCorrected",
  "Alarmed",
  "UnitBooked",
  "IncidentMerged",
  "IncidentClosed",
  "IncidentReopened",
  "SentToKez",
  "ReturnedFromKez",
];

function isAlarm({ type }: CentreEvent): boolean {
  return type === "Alarmed" || type === "JobsQueued";
}

function incidentOf(event: CentreEvent): Id | null {
  if ("incident" in event) return event.incident;
  return "owner" in event && event.owner.kind === "incident" ? event.owner.id : null;
}

function affectedOwners(draft: Draft, facts: Fact[]): TaskOwner[] {
  if (facts.some(({ event }) => CENTRE_WIDE.includes(event.type))) return ownersAmong(liveRecords(draft));
  const changes = draft.changes();
  const ids = new Set([
    ...changes.incidents.map(({ id }) => id),
    ...changes.units.flatMap((unit) => unit.incident ?? []),
  ]);
  const isReshaped = facts.some(({ event }) => RESHAPES_INCIDENTS.includes(event.type));
  const withTasks = isReshaped ? draft.units().filter(({ tasks }) => tasks.length > 0) : [];
  // The centre's task for what a storm left over counts those incidents.
  const recounts =
    changes.incidents.some(({ storm }) => storm?.state === "left-over") ||
    facts.some(({ event }) => event.type === "ReturnedFromKez" || event.type === "SentToKez");
  return ownersAmong({
    centre: recounts ? draft.centre : changes.centre,
    units: [...new Set([...changes.units, ...withTasks])],
    incidents: [...ids].flatMap((id) => draft.incident(id) ?? []),
  });
}

/**
 * Decides commands one after another, each on the state that the one before left, then updates the tasks of all
 * that they touched. The committed state stays as it is: the caller stores the outcome, or drops it.
 */
export function transact(
  state: StateView,
  index: PlanIndex,
  now: Instant,
  steps: Step[],
  beyond: Pick<Context, "guests" | "channelsAt"> = {},
): Outcome {
  const draft = new Draft(state);
  const context: Context = { state: draft, index, now, ...beyond };
  const facts: Fact[] = [];
  const record = (decide: Decision, backdating?: Backdating): void => {
    const then = backdating ? { ...context, now: backdating.occurredAt } : context;
    for (const event of decide(then)) {
      const text = describe(event, then);
      facts.push({ event, incident: incidentOf(event), text, erased: afterErasure(event, text, then), ...backdating });
      evolve(draft, event, then.now);
    }
  };
  for (const step of steps) {
    const first = facts.length;
    if (typeof step === "function") record(step);
    else record(step.decide, { occurredAt: step.occurredAt, actor: step.actor });
    // A sequel may have sequels of its own.
    for (let place = first, fact = facts[place]; fact; fact = facts[++place]) {
      const { event, occurredAt } = fact;
      record(() => stormSequel(context, event));
      if (isAlarm(event)) record(() => stopTests(context, "Alarm für einen Einsatz"));
      // An alarm of emergency mode may be hours old, and its fax would pass for a new one.
      if (!occurredAt) record(() => deliverySequel(context, event));
    }
  }
  for (const owner of affectedOwners(draft, facts)) record(() => reconcile(context, owner));
  return { facts, changes: draft.changes() };
}
