import type { Id } from "../../../schema/basics.ts";
import type { ComparisonPage, Difference, ZoneDifference } from "../../../schema/effects.ts";
import type { Keyword, Plan, Zone } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import { PlanIndex } from "../../dispatch/plan-index.ts";
import { chainFor } from "../../dispatch/proposal/chain.ts";
import { propose } from "../../dispatch/proposal/propose.ts";
import { itemOf } from "../../dispatch/proposal/rule-conditions.ts";
import { ALL_AT_HOME, type Situation } from "../../dispatch/proposal/situation.ts";
import { pause } from "../pause.ts";
import { differenceOf, type Outcome } from "./difference.ts";
import { type Case, describeCases, Occasions } from "./occasions.ts";

/** Pairs of Stichwort and zone. A page of them takes well under a second, so progress shows. */
const PAIRS_PER_PAGE = 1000;
const PAIRS_BETWEEN_PAUSES = 25;

export type Side = { index: PlanIndex; situation: Situation };

type Page = Omit<ComparisonPage, "revision">;

/** A plan with every unit at home, but for one that is away. */
export function sideOf(plan: Plan, away?: Id): Side {
  const index = new PlanIndex(plan);
  const absent = away === undefined ? undefined : index.requestedUnit(away);
  return {
    index,
    situation: { ...ALL_AT_HOME, hindrance: (unit): string | null => (unit === absent ? "Abwesend" : null) },
  };
}

function ofBoth<Item extends { id: Id }>(after: Item[], before: Item[]): Item[] {
  return [...after, ...before.filter(({ id }) => !itemOf(after, id))];
}

function remark(note: string): Difference {
  return { added: [], removed: [], shortfalls: [], notes: [note] };
}

/** `at` is the side's place among the plans of the `Occasions`. Equal chains are proposed for once. */
function outcomesOf({ index, situation }: Side, at: number, keyword: Keyword, zone: Zone): (each: Case) => Outcome {
  const proposals = new Map<string, Proposal>();
  return ({ time, phrase, object, exceptional }): Outcome => {
    const here = itemOf(index.plan.objects, object?.id)?.zone === zone.id ? object?.id : undefined;
    const occasion = { phrase, exceptional, zone: zone.id, object: here, now: time.instants[at] ?? "" };
    const chain = chainFor(index.plan, keyword, occasion);
    const key = chain.needs === keyword.needs ? "" : JSON.stringify(chain.needs);
    const proposal = proposals.get(key) ?? propose(index, chain, zone, situation);
    proposals.set(key, proposal);
    return { index, keyword, chain, proposal, hours: time.timesOfDay[at] ?? "day" };
  };
}

/** Each way in which one Stichwort differs in one zone, with its occasions. */
function comparePair(sides: Side[], keyword: Id, zone: Id, cases: Case[]): [Difference, string[]][] {
  const [before, after] = sides.map((side, at) => {
    const own = itemOf(side.index.plan.keywords, keyword);
    return own && outcomesOf(side, at, own, side.index.zones.get(zone));
  });
  if (!before || !after) return [[remark(after ? "Das Stichwort ist neu" : "Das Stichwort entfällt"), [""]]];
  const found = cases.flatMap((each) => {
    const difference = differenceOf(before(each), after(each));
    return difference ? [{ each, difference }] : [];
  });
  return [...Map.groupBy(found, ({ difference }) => JSON.stringify(difference)).values()].flatMap(
    (alike): [Difference, string[]][] =>
      alike[0]
        ? [
            [
              alike[0].difference,
              describeCases(
                alike.map(({ each }) => each),
                cases,
              ),
            ],
          ]
        : [],
  );
}

/** Runs every Stichwort on every occasion in some zones, from the one with this number on. */
export async function compareZones(before: Side, after: Side, from: number): Promise<Page> {
  const [was, is] = [before.index.plan, after.index.plan];
  const [zones, keywords] = [ofBoth(is.zones, was.zones), ofBoth(is.keywords, was.keywords)];
  const until = Math.min(zones.length, from + Math.ceil(PAIRS_PER_PAGE / keywords.length));
  const page: Page = {
    zones: zones.length,
    next: until < zones.length ? until : null,
    compared: 0,
    differing: 0,
    differences: [],
  };
  const occasions = new Occasions([was, is]);

  for (const zone of zones.slice(from, until)) {
    const found = new Map<string, ZoneDifference>();
    const [existed, exists] = [before.index.zones.find(zone.id), after.index.zones.find(zone.id)];
    const alone =
      existed && exists ? null : remark(exists ? "Der Schutzbereich ist neu" : "Der Schutzbereich entfällt");
    const casesOf = occasions.in(zone.id);
    for (const { id, name } of keywords) {
      const ways: [Difference, string[]][] = alone
        ? [[alone, [""]]]
        : comparePair([before, after], id, zone.id, casesOf(id));
      for (const [difference, texts] of ways) {
        const key = JSON.stringify(difference);
        const entry = found.get(key) ?? { ...difference, zone: zone.name, calls: [] };
        entry.calls.push(...texts.map((text) => (text ? `${name} (${text})` : name)));
        found.set(key, entry);
      }
      page.compared += 1;
      page.differing += Math.min(1, ways.length);
      if (page.compared % PAIRS_BETWEEN_PAUSES === 0) await pause();
    }
    page.differences.push(...found.values());
  }
  return page;
}
