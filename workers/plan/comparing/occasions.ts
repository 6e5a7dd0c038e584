import type { Id, Instant } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import type { ChainRule, Plan } from "../../../schema/plan.ts";
import { type TimeOfDay, timeOfDay } from "../../dispatch/alarm/loops.ts";
import { appliesAt, appliesIn } from "../../dispatch/proposal/rule-conditions.ts";
import { instantsOf, type Span, spansOf, spansText } from "./week.ts";

/** Spans of the week that the plans treat alike, and for each plan an instant among them. */
export type Time = { spans: Span[]; instants: Instant[]; timesOfDay: TimeOfDay[] };

export type Case = { time: Time; phrase: string | null; object: { id: Id; name: string } | null; exceptional: boolean };

/** Finds every occasion on which a Stichwort in a zone can give another proposal, in any of some plans. */
export class Occasions {
  readonly #plans: Plan[];
  readonly #spans: Span[];
  readonly #instants: Instant[][];
  readonly #times = new Map<string, Time[]>();
  readonly #phrases = new Map<Id, Set<string>>();

  constructor(plans: Plan[]) {
    this.#plans = plans;
    this.#spans = spansOf(plans);
    this.#instants = plans.map(({ timeZone }) => instantsOf(this.#spans, timeZone));
    for (const { keywords, catalogue = [] } of plans) {
      for (const { id, phrases } of keywords) {
        const coded = catalogue.filter(({ keyword }) => keyword === id).map(({ phrase }) => phrase);
        this.#phrases.set(id, new Set([...(this.#phrases.get(id) ?? []), ...[...phrases, ...coded].map(nameKey)]));
      }
    }
  }

  in(zone: Id): (keyword: Id) => Case[] {
    const local = this.#plans.map((plan) => plan.rules.filter((rule) => appliesIn(plan, rule, zone)));
    const objects = this.#plans.flatMap((plan) => plan.objects?.filter((object) => object.zone === zone) ?? []);
    return (keyword): Case[] => {
      const byPlan = local.map((rules) =>
        rules.filter(({ keywords }) => keywords.length === 0 || keywords.includes(keyword)),
      );
      const rules = byPlan.flat();
      const phrases = rules
        .flatMap((rule) => rule.phrases)
        .filter((each) => this.#phrases.get(keyword)?.has(nameKey(each)));
      const special = objects.filter(
        ({ id, chain }) => chain?.keywords.includes(keyword) || rules.some((rule) => rule.objects?.includes(id)),
      );
      const states = rules.some(({ exceptional }) => exceptional !== null) ? [false, true] : [false];
      return this.#timesOf(byPlan).flatMap((time) =>
        [null, ...new Set(phrases)].flatMap((phrase) =>
          [null, ...new Map(special.map((object) => [object.id, object])).values()].flatMap((object) =>
            states.map((exceptional) => ({ time, phrase, object, exceptional })),
          ),
        ),
      );
    };
  }

  #timesOf(rulesByPlan: ChainRule[][]): Time[] {
    const timed = rulesByPlan.map((rules) => rules.filter(({ during, duties }) => during || duties.length > 0));
    const key = JSON.stringify(timed.map((rules) => rules.map(({ during, duties }) => [during, duties])));
    const known = this.#times.get(key);
    if (known) return known;
    const times = new Map<string, Time>();
    for (const [at, span] of this.#spans.entries()) {
      const sides = this.#plans.map((plan, side) => {
        const now = this.#instants[side]?.[at] ?? "";
        return { now, hours: timeOfDay(plan, now), holds: timed[side]?.map((rule) => appliesAt(plan, rule, now)) };
      });
      const kind = JSON.stringify(sides.map(({ hours, holds }) => [hours, holds]));
      const time = times.get(kind) ?? {
        spans: [],
        instants: sides.map(({ now }) => now),
        timesOfDay: sides.map(({ hours }) => hours),
      };
      time.spans.push(span);
      times.set(kind, time);
    }
    this.#times.set(key, [...times.values()]);
    return [...times.values()];
  }
}

const ASPECTS: ((each: Case) => string)[] = [
  ({ phrase }): string => phrase ?? "übrige Schlagwörter",
  ({ object }): string => (object ? `Objekt ${object.name}` : "übrige Orte"),
  ({ exceptional }): string => (exceptional ? "im Ausnahmezustand" : "ohne Ausnahmezustand"),
];

/** Names some of all cases in few words. An aspect that makes no difference is left out, so all of them give "". */
export function describeCases(some: Case[], all: Case[]): string[] {
  if (some.length === all.length) return [""];
  const times = new Set(all.map(({ time }) => time)).size;
  let rows = [...Map.groupBy(some, (each) => ASPECTS.map((aspect) => aspect(each)).join("\n"))].map(([key, cases]) => {
    const spans = cases.flatMap(({ time }) => time.spans);
    const inOrder = spans.toSorted((a, b) => a.weekday - b.weekday || a.from.localeCompare(b.from));
    return [...key.split("\n"), cases.length === times ? "" : spansText(inOrder)];
  });
  for (const [at, aspect] of ASPECTS.entries()) {
    const values = new Set(all.map(aspect)).size;
    rows = [...Map.groupBy(rows, (row) => row.with(at, "").join("\n"))].flatMap(([key, alike]) =>
      alike.length === values ? [key.split("\n")] : alike,
    );
  }
  return rows.map((row) => row.filter(Boolean).join(", "));
}
