import type { Id } from "../../../schema/basics.ts";
import type { Need, Plan } from "../../../schema/plan.ts";
import { amountOf } from "../chains/chain.ts";
import { quoted } from "../problem.ts";
import type { Fault } from "./consistency.ts";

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
  const unmet = (subject: object, column: string, needs: Need[]): Fault[] =>
    needs.flatMap((need) => {
      const held = stockOf(need);
      if (held === null || held.stock >= amountOf(need)) return [];
      const cause = `${quoted(held.label)}: Die Kette verlangt ${amountOf(need)}, der ganze Plan hat ${held.stock}.`;
      return [{ subject, column, cause }];
    });
  return [
    ...plan.keywords.flatMap((keyword) => unmet(keyword, "Einsatzmittelkette", keyword.needs)),
    ...(plan.objects ?? []).flatMap((object) => unmet(object, "Einsatzmittelkette", object.chain?.needs ?? [])),
    ...plan.rules.flatMap((rule) => unmet(rule, rule.replaces ? "Einsatzmittelkette" : "Änderung", rule.adds)),
  ];
}

/** An "ohne" whose type neither the rule's keywords nor an earlier rule ask for. */
export function findIdleRemovals({ keywords, rules, unitTypes }: Plan): Fault[] {
  const typesOf = (needs: Need[]): Id[] => needs.flatMap((need) => ("types" in need ? need.types : []));
  const askedBy = new Map(keywords.map(({ id, needs }) => [id, new Set(typesOf(needs))]));
  const askedByAny = new Set(keywords.flatMap(({ needs }) => typesOf(needs)));
  const added = new Set<Id>();
  return rules.flatMap((rule) => {
    const chains = [added, ...(rule.keywords.length === 0 ? [askedByAny] : rule.keywords.map((id) => askedBy.get(id)))];
    const idle = rule.removes.filter(({ types }) => !types.some((type) => chains.some((asked) => asked?.has(type))));
    for (const type of typesOf(rule.adds)) added.add(type);
    return idle.map(({ types }) => {
      const name = unitTypes.find(({ id }) => id === types[0])?.name ?? "";
      return { subject: rule, column: "Änderung", cause: `${quoted(name)} steht in keiner Kette dieser Regel.` };
    });
  });
}
