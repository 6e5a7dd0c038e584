import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Records } from "../../../schema/state.ts";
import type { Task } from "../../../schema/task.ts";
import { undelivered } from "../alarm/deliveries.ts";
import type { Context } from "../context.ts";
import { absenceObligations } from "../readiness/absences.ts";
import { exerciseObligations } from "../readiness/exercises.ts";
import { recordOf, type StateView } from "../state/centre-state.ts";
import { isSetAside } from "../storm/hand-over.ts";
import { stormObligations, withoutKezMatters } from "../storm/obligations.ts";
import { addSeconds } from "../time.ts";
import { alarmRules } from "./alarm-obligations.ts";
import { centreObligations } from "./centre-obligations.ts";
import { errandObligations } from "./errands.ts";
import { forceRules } from "./force-obligations.ts";
import { neighbourRules } from "./neighbour-obligations.ts";
import { AT_ONCE, type Obligation } from "./obligation.ts";
import { sceneRules } from "./scene-obligations.ts";
import { unitObligations } from "./unit-obligations.ts";

const INCIDENT_RULES = [...alarmRules, ...forceRules, ...sceneRules, ...neighbourRules, undelivered];

export function ownersAmong({ centre, units, incidents }: Records): TaskOwner[] {
  return [
    ...(centre ? [{ kind: "centre" } as const] : []),
    ...units.map(({ id }) => ({ kind: "unit", id }) as const),
    ...incidents.map(({ id }) => ({ kind: "incident", id }) as const),
  ];
}

export function liveRecords(state: StateView): Required<Records> {
  return { centre: state.centre, units: state.units(), incidents: state.liveIncidents() };
}

export function tasksOf(state: StateView, owner: TaskOwner): Task[] {
  return recordOf(state, owner)?.tasks ?? [];
}

function obligationsFromState(context: Context, owner: TaskOwner): Obligation[] {
  if (owner.kind === "centre")
    return [
      ...centreObligations(context),
      ...stormObligations(context),
      ...absenceObligations(context),
      ...exerciseObligations(context),
    ];
  if (owner.kind === "unit") {
    const unit = context.state.unit(owner.id);
    return unit ? unitObligations(context, unit) : [];
  }
  const incident = context.state.incident(owner.id);
  if (incident?.state !== "open" || isSetAside(incident)) return [];
  const obligations = INCIDENT_RULES.flatMap((rule) => rule(context, incident));
  return withoutKezMatters(context, incident, obligations);
}

/** The owner's open obligations, by task id. */
export function obligationsOf(context: Context, owner: TaskOwner): Map<string, Obligation> {
  const prefix = owner.kind === "centre" ? owner.kind : `${owner.kind}.${owner.id}`;
  const all = [...obligationsFromState(context, owner), ...errandObligations(context.state, owner)];
  const byId = new Map(all.map((each) => [`${prefix}.${each.kind}${each.cause && "."}${each.cause}`, each]));
  const settled = owner.kind === "incident" ? context.state.incident(owner.id)?.settledTasks : undefined;
  for (const id of settled ?? []) byId.delete(id);
  return byId;
}

function dueAtOf({ due }: Obligation, stored: Task | undefined, now: Instant): Instant {
  if (typeof due === "string") return due;
  const counted = due === AT_ONCE ? now : addSeconds(now, due);
  return stored && stored.dueAt < counted ? stored.dueAt : counted;
}

function isSame(a: Task, b: Task): boolean {
  return (
    a.text === b.text &&
    a.incident === b.incident &&
    a.dueAt === b.dueAt &&
    a.due === b.due &&
    a.actions.length === b.actions.length &&
    a.actions.every(({ label }, place) => label === b.actions[place]?.label) &&
    a.replaces.join() === b.replaces.join()
  );
}

/** Brings the owner's stored tasks in line with its obligations and the clock. */
export function reconcile(context: Context, owner: TaskOwner): CentreEvent[] {
  const stored = new Map(tasksOf(context.state, owner).map((task) => [task.id, task]));
  const obligations = obligationsOf(context, owner);
  const set: Task[] = [];
  const fallenDue: CentreEvent[] = [];
  for (const [id, obligation] of obligations) {
    const before = stored.get(id);
    const dueAt = dueAtOf(obligation, before, context.now);
    const isDue = dueAt <= context.now;
    const task: Task = {
      id,
      kind: obligation.kind,
      text: obligation.text,
      incident: owner.kind === "incident" ? owner.id : (obligation.incident ?? null),
      station: obligation.station ?? null,
      unit: obligation.unit ?? null,
      dueAt,
      due: isDue && before?.due === true,
      claimedBy: before?.claimedBy ?? null,
      replaces: obligation.replaces ?? [],
      actions: obligation.actions.map((action) => ({ id: action.id, label: action.label })),
    };
    if (!before || !isSame(before, task)) set.push(task);
    if (isDue && !task.due) fallenDue.push({ type: "TaskFellDue", owner, task: id });
  }
  const removed = [...stored.keys()].filter((id) => !obligations.has(id));
  if (set.length === 0 && removed.length === 0) return fallenDue;
  return [{ type: "TasksChanged", owner, set, removed }, ...fallenDue];
}
