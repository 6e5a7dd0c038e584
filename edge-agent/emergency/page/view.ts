import type { Id } from "../../../schema/basics.ts";
import { MAX_UNITS_PER_ALARM } from "../../../schema/commands.ts";
import type { PlanIndex } from "../../../workers/dispatch/plan-index.ts";

/** What one desk has in hand. It lives in that browser's address, so a restart of the agent does not lose it. */
export interface View {
  incident?: Id;
  /** Units beyond the proposal, or a Nachforderung once the chain is alarmed. */
  add: Id[];
  without: Id[];
  replace: Id[];
}

const LISTS = ["add", "without", "replace"] as const;

export function viewIn(query: URLSearchParams, index: PlanIndex): View {
  const units = (name: string): Id[] =>
    [...new Set(query.getAll(name))].filter((id) => index.units.find(id)).slice(0, MAX_UNITS_PER_ALARM);
  const incident = query.get("incident") ?? undefined;
  return { incident, add: units("add"), without: units("without"), replace: units("replace") };
}

export function queryFor(view: Partial<View>): string {
  const query = new URLSearchParams(view.incident ? { incident: view.incident } : {});
  for (const name of LISTS) for (const unit of view[name] ?? []) query.append(name, unit);
  return `?${query}`;
}

export function withUnit(view: View, unit: Id): View {
  if (view.without.includes(unit)) return { ...view, without: view.without.filter((each) => each !== unit) };
  return { ...view, add: [...view.add, unit] };
}

export function withoutUnit(view: View, unit: Id): View {
  if (view.add.includes(unit)) return { ...view, add: view.add.filter((each) => each !== unit) };
  return { ...view, without: [...view.without, unit] };
}
