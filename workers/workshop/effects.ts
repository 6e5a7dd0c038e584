import type { ComparisonPage, ComparisonQuery, ReachQuery, ReachReply } from "../../schema/effects.ts";
import type { Plan } from "../../schema/plan.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { compareZones, type Side, sideOf } from "../plan/comparing/compare.ts";
import { reachOf } from "../plan/comparing/reach.ts";
import type { Reviewed } from "./editing.ts";

/** A draft, and the plan in force beneath it. */
export type Subject = Pick<Reviewed, "plan" | "state"> & { inForce: Plan | null };

/** The draft against the plan in force; or, with a unit away, the draft without it against the draft with it. */
function sidesOf({ plan, inForce }: Subject, away: string | undefined): { before: Side | null; after: Side } {
  if (!plan) throw new Refusal("invalid-plan", "Solange der Entwurf Fehler hat, lässt sich nichts berechnen.");
  if (away) return { before: sideOf(plan), after: sideOf(plan, away) };
  return { before: inForce && sideOf(inForce), after: sideOf(plan) };
}

export async function comparePage(
  subject: Subject,
  { from, revision, away }: ComparisonQuery,
): Promise<ComparisonPage> {
  if (revision !== undefined && revision !== subject.state.revision) {
    throw new Refusal("edit-conflict", "Der Entwurf hat sich während des Vergleichs geändert.");
  }
  const { before, after } = sidesOf(subject, away);
  if (!before) throw new Refusal("no-plan", "Es gilt noch kein Alarmplan, mit dem sich vergleichen ließe.");
  return { revision: subject.state.revision, ...(await compareZones(before, after, from)) };
}

export function reach(subject: Subject, { need, away }: ReachQuery): Promise<ReachReply> {
  const { before, after } = sidesOf(subject, away);
  return reachOf(before, after, need);
}
