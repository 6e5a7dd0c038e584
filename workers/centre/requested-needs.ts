import type { Need, Plan } from "../../schema/plan.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { parseChain } from "../plan/chain.ts";
import { vocabularyOf } from "../plan/vocabulary.ts";

/** A dispatcher's request, read like a chain of the plan. */
export function requestedNeeds(plan: Plan, request: string | undefined): Need[] | undefined {
  if (request === undefined) return undefined;
  const { needs, faults } = parseChain(request, vocabularyOf(plan));
  if (faults.length > 0) throw new Refusal("unreadable-request", faults.map(({ cause }) => cause).join(" "));
  return needs;
}
