import type { Need, Plan } from "../../schema/plan.ts";
import { amountOf } from "./chain.ts";
import type { Fault } from "./consistency.ts";
import { quoted } from "./problem.ts";

/** Needs that all the plan's units together could not meet. */
export function findUnmetNeeds(plan: Plan): Fault[] {
  const unitsByType = Map.groupBy(plan.units, ({ type }) => type);
  const equipmentNames = new Map(plan.equipment.map(({ id, name }) => [id, name]));
  const carried = new Map<string, number>();
  for (const [id, amount] of plan.units.flatMap(({ load }) => Object.entries(load))) {
    carried.set(id, (carried.get(id) ?? 0) + amount);
  }
  const stockOf = (need: Need): { label: string; stock: number } | null => {
    if (need.kind === "local" || need.kind === "group") return null;
    if (need.kind === "equipment") {
      return { label: equipmentNames.get(need.equipment) ?? "", stock: carried.get(need.equipment) ?? 0 };
    }
    return { label: need.label, stock: need.types.reduce((sum, id) => sum + (unitsByType.get(id)?.length ?? 0), 0) };
  };
  return plan.keywords.flatMap((keyword) =>
    keyword.needs.flatMap((need) => {
      const held = stockOf(need);
      if (held === null || held.stock >= amountOf(need)) return [];
      const cause = `${quoted(held.label)}: Die Kette verlangt ${amountOf(need)}, der ganze Plan hat ${held.stock}.`;
      return [{ subject: keyword, column: "Einsatzmittelkette", cause }];
    }),
  );
}
