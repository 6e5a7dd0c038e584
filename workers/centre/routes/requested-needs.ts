import type { Want } from "../../../schema/commands.ts";
import type { Need, Plan } from "../../../schema/plan.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { parseChain } from "../../plan/chains/chain.ts";
import { vocabularyOf } from "../../plan/chains/vocabulary.ts";

/** A dispatcher's request, read like a chain of the plan. */
export function withNeeds<Command extends Want>(plan: Plan, command: Command): Command & { needs?: Need[] } {
  if (command.request === undefined) return command;
  const { needs, faults } = parseChain(command.request, vocabularyOf(plan));
  if (faults.length > 0) throw new Refusal("unreadable-request", faults.map(({ cause }) => cause).join(" "));
  return { ...command, needs };
}
