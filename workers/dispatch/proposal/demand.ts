import type { Id } from "../../../schema/basics.ts";
import { idFromName } from "../../../schema/names.ts";
import type { Group, Need, Unit } from "../../../schema/plan.ts";
import type { ProposedNeed } from "../../../schema/proposal.ts";
import type { Search } from "./situation.ts";
import type { Slot } from "./slots.ts";

export const LOCAL_NEED = "local-brigade";

export type Requirement = Omit<ProposedNeed, "covered" | "present">;
type UnitNeed = Extract<Need, { types: Id[] }>;

/** A need that one particular unit meets, wherever its station lies in the order. */
export interface Post {
  unit: Unit;
  need: Id;
  reason: string;
}

/** A chain, translated for one zone into amounts, slots and posts. */
export interface Demand {
  requirements: Requirement[];
  /** The most specific first, so that a scarce vehicle is not spent on a slot that many could fill. */
  slots: Slot[];
  posts: Post[];
}

export function needId(need: Need): Id {
  switch (need.kind) {
    case "local":
      return LOCAL_NEED;
    case "equipment":
      return need.equipment;
    case "group":
      return `group-${need.group}`.slice(0, 100);
    default:
      return `${need.kind}-${idFromName(need.label)}`.slice(0, 100);
  }
}

/** The local brigade is needed whether the chain says so or not, and what it names twice is added up. */
function mergedNeeds(needs: readonly Need[]): Map<Id, Need> {
  const merged = new Map<Id, Need>([[LOCAL_NEED, { kind: "local" }]]);
  for (const need of needs) {
    const id = needId(need);
    const earlier = merged.get(id);
    if (earlier && "amount" in earlier && "amount" in need) {
      merged.set(id, { ...need, amount: earlier.amount + need.amount });
    } else if (earlier && "count" in earlier && "count" in need) {
      merged.set(id, { ...need, count: earlier.count + need.count });
    } else {
      merged.set(id, need);
    }
  }
  return merged;
}

/** Goes along the order only until it has enough, which in a large plan is a small part of it. */
function nearestFree(search: Search, units: Unit[], count: number): Unit[] {
  const byPlace = Map.groupBy(units, search.placeOf);
  const found: Unit[] = [];
  for (const station of search.order) {
    if (found.length >= count) break;
    const here = byPlace.get(station)?.filter(search.isFree) ?? [];
    found.push(...here.sort((a, b) => search.arrivalOf(a) - search.arrivalOf(b)));
  }
  return found;
}

/** Those of the incident's area go first, then the nearest others (AAO Landkreis Cham, Anlage 3 and 6). */
function officerPosts(search: Search, id: Id, need: UnitNeed): Post[] {
  const areas = search.index.areasAround(search.zone);
  const isResponsible = (unit: Unit): boolean => unit.area !== null && areas.includes(unit.area);
  const rank = (unit: Unit): number => (search.given.includes(unit) ? -1 : areas.indexOf(unit.area ?? ""));
  const all = need.types.flatMap((type) => search.index.unitsOfType(type));
  const foremost = all
    .filter((unit) => search.given.includes(unit) || (isResponsible(unit) && search.isFree(unit)))
    .sort((a, b) => rank(a) - rank(b));
  const others = foremost.length < need.count ? all.filter((unit) => !foremost.includes(unit)) : [];
  return [...foremost, ...nearestFree(search, others, need.count - foremost.length)]
    .slice(0, need.count)
    .map((unit) => ({
      unit,
      need: id,
      reason: isResponsible(unit) ? `Zuständig als ${need.label}` : `Als ${need.label} am nächsten`,
    }));
}

/** A Dispogruppe goes whole; a member that cannot leaves a slot for its type. */
function addGroup(search: Search, id: Id, group: Group, demand: Demand, replacements: Map<Unit, Slot>): void {
  for (const member of group.members.map((unit) => search.index.units.get(unit))) {
    if (search.given.includes(member) || search.isFree(member)) {
      demand.posts.push({ unit: member, need: id, reason: `Dispogruppe ${group.name}` });
      continue;
    }
    const types = search.index.plan.unitTypes
      .filter((type) => type.id === member.type || type.countsAs.includes(member.type))
      .map((type) => type.id);
    const slot = replacements.get(member) ?? { types, needs: [], reason: `Ersatz für ${member.name} (${group.name})` };
    slot.needs.push(id);
    replacements.set(member, slot);
  }
}

export function demandOf(search: Search): Demand {
  const { index, zone } = search;
  const demand: Demand = { requirements: [], slots: [], posts: [] };
  const replacements = new Map<Unit, Slot>();
  for (const [id, need] of mergedNeeds(search.needs)) {
    const require = (label: string, required: number, measuredIn: string | null = null): void => {
      demand.requirements.push({ id, kind: need.kind, label, required, measuredIn });
    };
    if (need.kind === "local") {
      if (!search.withoutLocal) require(`Örtliche Feuerwehr ${index.stations.nameOf(zone.localStation)}`, 1);
    } else if (need.kind === "equipment") {
      const equipment = index.equipment.get(need.equipment);
      require(equipment.name, need.amount, equipment.measuredIn);
    } else if (need.kind === "group") {
      const group = index.groups.get(need.group);
      require(`Dispogruppe ${group.name}`, group.members.length);
      addGroup(search, id, group, demand, replacements);
    } else if (need.kind === "vehicle") {
      require(need.label, need.count);
      const slot = (): Slot => ({ types: need.types, needs: [id], reason: `Als ${need.label}` });
      demand.slots.push(...Array.from({ length: need.count }, slot));
    } else {
      require(need.label, need.count);
      demand.posts.push(...officerPosts(search, id, need));
    }
  }
  demand.slots.push(...replacements.values());
  demand.slots.sort((a, b) => a.types.length - b.types.length);
  return demand;
}
