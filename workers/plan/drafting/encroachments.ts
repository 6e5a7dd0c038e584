import type { Id } from "../../../schema/basics.ts";
import type { PlanProblem } from "../../../schema/book.ts";
import type { Group, Need, Plan } from "../../../schema/plan.ts";
import { LAYOUTS, type TableKey } from "../../../schema/plan-tables.ts";
import type { District } from "../../../schema/workshop.ts";
import { errorIn, quoted } from "../problem.ts";

type Possessions = Record<"areas" | "zones" | "objects", Set<Id>>;

function possessionsOf(plan: Plan, district: Id): Possessions {
  const children = Map.groupBy(plan.areas, ({ parent }) => parent);
  const areas = new Set([district]);
  for (const area of areas) {
    for (const { id } of children.get(area) ?? []) areas.add(id);
  }
  const zones = new Set(plan.zones.flatMap(({ id, area }) => (areas.has(area) ? id : [])));
  return { areas, zones, objects: new Set(plan.objects?.flatMap(({ id, zone }) => (zones.has(zone) ? id : []))) };
}

/** The Dispogruppen that chains ask for which apply outside the district. */
export function groupsUsedElsewhere(plan: Plan, district: Id): Group[] {
  const own = possessionsOf(plan, district);
  const isWithin = (ids: Id[] | undefined, owned: Set<Id>): boolean =>
    !!ids?.length && ids.every((id) => owned.has(id));
  const needs: Need[] = [
    plan.keywords.map(({ needs }) => needs),
    plan.rules
      .filter(
        ({ areas, zones, objects }) =>
          !isWithin(areas, own.areas) && !isWithin(zones, own.zones) && !isWithin(objects, own.objects),
      )
      .map(({ adds }) => adds),
    plan.objects?.map(({ id, chain }) => (chain && !own.objects.has(id) ? chain.needs : [])) ?? [],
  ].flat(2);
  const used = new Set(needs.flatMap((need) => (need.kind === "group" ? need.group : [])));
  return plan.groups.filter(({ id }) => used.has(id));
}

function errorOf(table: TableKey, cause: string): PlanProblem {
  return errorIn(LAYOUTS[table].title, cause);
}

/** Ways in which a district's own rows would change another's alarms. `former` is the plan in force. */
export function findEncroachments(former: Plan | null, plan: Plan, district: District): PlanProblem[] {
  if (!plan.areas.some(({ id, parent }) => id === district.id && parent === null)) {
    return [errorOf("areas", `Der Landkreis ${quoted(district.name)}, für den dieser Entwurf gilt, fehlt.`)];
  }
  if (!former) return [];
  return reroutedZones(former, plan, possessionsOf(plan, district.id));
}

/** Another district's zone names this one's brigades, and a name could be passed to a different brigade. */
function reroutedZones(former: Plan, plan: Plan, own: Possessions): PlanProblem[] {
  const orders = new Map(
    former.zones.map(({ id, localStation, sequence }) => [id, [localStation, ...sequence].join()]),
  );
  return plan.zones
    .filter(
      ({ id, localStation, sequence }) => !own.zones.has(id) && orders.get(id) !== [localStation, ...sequence].join(),
    )
    .map(({ name }) =>
      errorOf(
        "brigades",
        `Der fremde Schutzbereich ${quoted(name)} nennt eine Feuerwehr, deren Name nun eine andere meint.`,
      ),
    );
}
