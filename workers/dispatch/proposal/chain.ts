import type { Id, Instant } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import type { ChainRule, Keyword, Need, Plan, Trait } from "../../../schema/plan.ts";
import { weekdayWithin } from "../time.ts";

/** What a proposal is made for: a keyword as the plan's rules have changed it, or a request. */
export interface Chain extends Pick<Keyword, "needs" | "measures" | "remark"> {
  id: Id | null;
  traits?: Trait[];
}

export interface Occasion {
  phrase: string | null;
  zone: Id;
  now: Instant;
  exceptional: boolean;
}

export function chainOfNeeds(needs: Need[]): Chain {
  return { id: null, needs, measures: [], remark: null };
}

function isOnDuty(plan: Plan, id: Id, now: Instant): boolean {
  return plan.duties.some(
    (duty) => duty.id === id && duty.weekdays.includes(weekdayWithin(duty.hours, now, plan.timeZone) ?? 0),
  );
}

function applies(plan: Plan, rule: ChainRule, keyword: Id, { phrase, zone, now, exceptional }: Occasion): boolean {
  const holds = <Item>(list: Item[], test: (item: Item) => boolean): boolean => list.length === 0 || list.some(test);
  return (
    (rule.exceptional ?? exceptional) === exceptional &&
    holds(rule.keywords, (id) => id === keyword) &&
    holds(rule.zones, (id) => id === zone) &&
    holds(rule.phrases, (each) => nameKey(each) === nameKey(phrase ?? "")) &&
    holds(rule.duties, (id) => isOnDuty(plan, id, now))
  );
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

/** The keyword's chain for this phrase, zone, hour and state of the centre. Its remark names each change. */
export function chainFor(plan: Plan, keyword: Keyword, occasion: Occasion): Chain {
  const rules = plan.rules.filter((rule) => applies(plan, rule, keyword.id, occasion));
  const needs = rules.reduce(
    (before, rule) => [...rule.removes.reduce(without, rule.replaces ? [] : before), ...rule.adds],
    keyword.needs,
  );
  const changes = rules
    .slice(
      Math.max(
        0,
        rules.findLastIndex((rule) => rule.replaces),
      ),
    )
    .filter((rule) => rule.change !== "")
    .map((rule) => `${rule.exceptional ? "Ausnahmezustand" : "Angepasst"}: ${rule.change}`);
  const measures = [...keyword.measures, ...rules.flatMap((rule) => rule.measures)];
  return {
    id: keyword.id,
    needs,
    measures: [...new Map(measures.map((measure) => [measure.text, measure])).values()],
    remark: [keyword.remark, ...changes].filter(Boolean).join(" · ") || null,
    traits: [...new Set(rules.flatMap((rule) => rule.traits))],
  };
}
