import type { Id, Instant } from "../../../schema/basics.ts";
import { nameKey, WEEKDAYS } from "../../../schema/names.ts";
import type { Area, ChainRule, Duty, Plan } from "../../../schema/plan.ts";
import { weekdayWithin } from "../time.ts";

export interface Occasion {
  phrase: string | null;
  zone: Id;
  /** One of the plan's objects. A later plan may have dropped it. */
  object?: Id | undefined;
  now: Instant;
  exceptional: boolean;
}

type Period = Pick<Duty, "weekdays" | "hours">;

const registers = new WeakMap<object, Map<Id, unknown>>();

export function itemOf<Item extends { id: Id }>(
  items: Item[] | undefined,
  id: Id | null | undefined,
): Item | undefined {
  if (!items || !id) return undefined;
  const register = registers.get(items) ?? new Map(items.map((item) => [item.id, item]));
  registers.set(items, register);
  return register.get(id) as Item | undefined;
}

/** Of these areas, the narrowest that the zone lies in. The areas must be free of cycles. */
export function areaAround(plan: Pick<Plan, "areas" | "zones">, zone: Id, areas: Id[]): Area | undefined {
  let area = itemOf(plan.areas, itemOf(plan.zones, zone)?.area);
  while (area && !areas.includes(area.id)) area = itemOf(plan.areas, area.parent);
  return area;
}

function isWithin({ weekdays, hours }: Period, plan: Plan, now: Instant): boolean {
  return weekdays.includes(weekdayWithin(hours, now, plan.timeZone) ?? 0);
}

function dutyOn(plan: Plan, ids: Id[], now: Instant): Duty | undefined {
  return plan.duties.find((duty) => ids.includes(duty.id) && isWithin(duty, plan, now));
}

export function appliesIn(plan: Plan, { zones, areas }: ChainRule, zone: Id): boolean {
  return (
    (zones.length === 0 || zones.includes(zone)) && (!areas?.length || areaAround(plan, zone, areas) !== undefined)
  );
}

export function appliesAt(plan: Plan, { during, duties }: ChainRule, now: Instant): boolean {
  return (!during || isWithin(during, plan, now)) && (duties.length === 0 || dutyOn(plan, duties, now) !== undefined);
}

export function applies(plan: Plan, rule: ChainRule, keyword: Id, occasion: Occasion): boolean {
  const { phrase, zone, object = "", now, exceptional } = occasion;
  return (
    (rule.exceptional ?? exceptional) === exceptional &&
    (rule.keywords.length === 0 || rule.keywords.includes(keyword)) &&
    appliesIn(plan, rule, zone) &&
    (!rule.objects?.length || rule.objects.includes(object)) &&
    (rule.phrases.length === 0 || rule.phrases.some((each) => nameKey(each) === nameKey(phrase ?? ""))) &&
    appliesAt(plan, rule, now)
  );
}

/** "Mo–Fr 06:00–18:00 Uhr", "Sa/So". */
export function periodText({ weekdays, hours: { from, until } }: Period): string {
  const days = WEEKDAYS.map((day, at) => (weekdays.includes(at + 1) ? day : "")).join("/");
  const spans = days
    .replace(/(\w\w)(?:\/\w\w)+\/(\w\w)/g, "$1–$2")
    .split(/\/+/)
    .filter(Boolean)
    .join("/");
  if (from === "00:00" && until === "00:00") return spans;
  return `${spans === "Mo–So" ? "" : `${spans} `}${from}–${until} Uhr`;
}

/** What made a rule apply, by which the dispatcher can tell it from the others. */
export function groundsOf(plan: Plan, rule: ChainRule, { phrase, zone, object, now }: Occasion): string[] {
  const named = (noun: string, item: { name: string } | undefined): string | undefined =>
    item && `${noun} ${item.name}`;
  return [
    rule.phrases.length > 0 && phrase,
    rule.areas?.length && named("Bereich", areaAround(plan, zone, rule.areas)),
    rule.zones.length > 0 && named("Schutzbereich", itemOf(plan.zones, zone)),
    rule.objects?.length && named("Objekt", itemOf(plan.objects, object)),
    rule.during && periodText(rule.during),
    rule.duties.length > 0 && named("Dienst", dutyOn(plan, rule.duties, now)),
  ].filter((ground) => typeof ground === "string");
}
