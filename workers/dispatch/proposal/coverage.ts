import type { Id } from "../../../schema/basics.ts";
import type { Unit } from "../../../schema/plan.ts";
import { type Demand, LOCAL_NEED, type Requirement } from "./demand.ts";
import type { Search } from "./situation.ts";
import { fillSlotsInTurn } from "./slots.ts";
import { countsAsLocalVehicle } from "./walk.ts";

export interface Contribution {
  covers: Record<Id, number>;
  reasons: string[];
  brings: string[];
}

export interface Coverage {
  byUnit: Map<Unit, Contribution>;
  byNeed: Map<Id, number>;
}

/** "3.500 l Löschwasser", "4 × Pressluftatmer". */
export function amountText(amount: number, { label, measuredIn }: Pick<Requirement, "label" | "measuredIn">): string {
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ".");
  return `${digits} ${measuredIn ?? "×"} ${label}`;
}

/** What each unit does for the demand. Its reasons name only equipment that the units before it had left open. */
export function coverageOf(search: Search, demand: Demand, units: readonly Unit[]): Coverage {
  const coverage: Coverage = { byUnit: new Map(), byNeed: new Map() };
  const posts = Map.groupBy(demand.posts, (post) => post.unit);
  const slots = fillSlotsInTurn(
    demand.slots,
    units.filter((unit) => !posts.has(unit)),
  );

  for (const unit of units) {
    const contribution: Contribution = { covers: {}, reasons: [], brings: [] };
    const cover = (need: Id, amount: number): void => {
      contribution.covers[need] = amount;
      coverage.byNeed.set(need, (coverage.byNeed.get(need) ?? 0) + amount);
    };
    if (countsAsLocalVehicle(search, unit)) {
      if (!coverage.byNeed.has(LOCAL_NEED)) cover(LOCAL_NEED, 1);
      contribution.reasons.push("Örtlich zuständig");
    }
    for (const post of posts.get(unit) ?? []) {
      cover(post.need, 1);
      contribution.reasons.push(post.reason);
    }
    const slot = slots.get(unit);
    if (slot) {
      for (const need of slot.needs) cover(need, 1);
      contribution.reasons.push(slot.reason);
    }
    const brought = contribution.brings;
    for (const need of demand.requirements) {
      const amount = need.kind === "equipment" ? search.carried(unit, need.id) : 0;
      if (!amount) continue;
      if ((coverage.byNeed.get(need.id) ?? 0) < need.required) brought.push(amountText(amount, need));
      cover(need.id, amount);
    }
    if (brought.length > 0) contribution.reasons.push(`Bringt ${brought.join(", ")}`);
    coverage.byUnit.set(unit, contribution);
  }
  return coverage;
}
