import type { Area, Plan, Unit } from "../../../schema/plan.ts";
import { searchWords } from "../../search/ranking.ts";

export interface BoardUnit {
  unit: Unit;
  /** All that the filter looks at. */
  words: string[];
}

export interface BoardGroup {
  id: string;
  name: string;
  /** Its own area and all that lie above it. */
  within: string[];
  units: BoardUnit[];
}

function ancestry(plan: Plan, id: string): string[] {
  const line: string[] = [];
  for (let next: string | null | undefined = id; next && !line.includes(next); ) {
    line.push(next);
    next = plan.areas.find((area) => area.id === next)?.parent;
  }
  return line;
}

/** In the plan's order, except that areas with only officers and outside services come last. */
export function groupByArea(plan: Plan): BoardGroup[] {
  const stations = new Map(plan.stations.map((station) => [station.id, station]));
  const typeNames = new Map(plan.unitTypes.map((type) => [type.id, type.name]));
  const byArea = Map.groupBy(plan.units, (unit) => stations.get(unit.station)?.area);
  const hasBrigade = ({ id }: Area): number =>
    Number(plan.stations.some(({ area, kind }) => area === id && kind === "brigade"));
  return plan.areas
    .toSorted((a, b) => hasBrigade(b) - hasBrigade(a))
    .map(({ id, name }) => ({
      id,
      name,
      within: ancestry(plan, id),
      units: (byArea.get(id) ?? []).map((unit) => ({
        unit,
        words: searchWords(`${unit.name} ${unit.callSign ?? ""} ${typeNames.get(unit.type)}`),
      })),
    }));
}

/** A number must match whole, or "Cham 40/1" would also find "Cham 40/10". */
export function matchesFilter({ words }: BoardUnit, filter: string[]): boolean {
  return filter.every((typed) => words.some((word) => (/^\d+$/.test(typed) ? word === typed : word.startsWith(typed))));
}
