import type { Id } from "../../../schema/basics.ts";
import type { ChainRule, Keyword, Need, Plan, Trait } from "../../../schema/plan.ts";
import { applies, groundsOf, itemOf, type Occasion } from "./rule-conditions.ts";

/** What a proposal is made for: a keyword as the plan's rules have changed it, or a request. */
export interface Chain extends Pick<Keyword, "needs" | "measures" | "remark"> {
  id: Id | null;
  traits?: Trait[];
}

export function chainOfNeeds(needs: Need[]): Chain {
  return { id: null, needs, measures: [], remark: null };
}

function without(needs: Need[], { types, count }: ChainRule["removes"][number]): Need[] {
  let left = count ?? Infinity;
  return needs.flatMap((need): Need[] => {
    if (!("types" in need) || !need.types.some((type) => types.includes(type))) return [need];
    const removed = Math.min(left, need.count);
    left -= removed;
    return removed === need.count ? [] : [{ ...need, count: need.count - removed }];
  });
}

export function changedBy(needs: Need[], rule: ChainRule): Need[] {
  return [...rule.removes.reduce(without, rule.replaces ? [] : needs), ...rule.adds];
}

function changeText(plan: Plan, rule: ChainRule, occasion: Occasion): string {
  const grounds = groundsOf(plan, rule, occasion).join(", ");
  const kind = rule.exceptional ? "Ausnahmezustand" : rule.replaces ? "Andere Kette" : "Angepasst";
  return `${kind}${grounds && ` (${grounds})`}: ${rule.change}`;
}

/** The keyword's chain for this phrase, place, hour and state of the centre. Its remark names what shaped it. */
export function chainFor(plan: Plan, keyword: Keyword, occasion: Occasion): Chain {
  const object = itemOf(plan.objects, occasion.object);
  const own = object?.chain?.keywords.includes(keyword.id) ? object.chain : undefined;
  const rules = plan.rules.filter((rule) => applies(plan, rule, keyword.id, occasion));
  const changing = own ? rules.filter((rule) => !rule.replaces || rule.objects?.length) : rules;
  const lastReplacing = changing.findLastIndex((rule) => rule.replaces);
  const lasting = changing.slice(Math.max(0, lastReplacing));
  const remarks = [
    keyword.remark,
    own && lastReplacing < 0 && `Eigene Kette (Objekt ${object?.name}): ${own.text}`,
    ...lasting.map((rule) => rule.change && changeText(plan, rule, occasion)),
  ];
  const measures = [...keyword.measures, ...rules.flatMap((rule) => rule.measures)];
  return {
    id: keyword.id,
    needs: lasting.reduce(changedBy, (own ?? keyword).needs),
    measures: [...new Map(measures.map((measure) => [measure.text, measure])).values()],
    remark: remarks.filter(Boolean).join(" · ") || null,
    traits: [...new Set(rules.flatMap((rule) => rule.traits))],
  };
}
