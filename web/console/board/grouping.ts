import type { Plan, Unit } from "../../../schema/plan.ts";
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

export function groupByArea(plan: Plan): BoardGroup[] {
  const stations = new Map(plan.stations.map((station) => [station.id, station]));
  const typeNames = new Map(plan.unitTypes.map((type) => [type.id, type.name]));
  const byArea = Map.groupBy(plan.units, (unit) => stations.get(unit.station)?.area);
  return plan.areas.map(({ id, name }) => ({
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
