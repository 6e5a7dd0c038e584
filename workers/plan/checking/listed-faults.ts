import { nameKey } from "../../../schema/names.ts";
import type { Plan, RoadSection } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import { writeNumber } from "../writing/outline.ts";
import { type Fault, repeats } from "./consistency.ts";

/** A dispatcher types these numbers to find one thing. */
export function findDoubledNumbers({ objects = [], catalogue = [] }: Pick<Plan, "objects" | "catalogue">): Fault[] {
  return [
    ...repeats(objects, ({ alarmSystem }) => nameKey(alarmSystem ?? "")).map(([object, holder]) => ({
      subject: object,
      column: "BMA-Nummer",
      cause: `Die BMA-Nummer ${object.alarmSystem} von ${quoted(object.name)} hat schon ${quoted(holder.name)}.`,
    })),
    ...repeats(catalogue, ({ code }) => nameKey(code)).map(([entry, holder]) => ({
      subject: entry,
      column: "Code",
      cause: `Den Code ${entry.code} hat schon ${quoted(holder.phrase)}.`,
    })),
  ];
}

export function findOverlappingRoads({ roads = [] }: Pick<Plan, "roads">): Fault[] {
  const lanes = Map.groupBy(roads, ({ road, section, direction }) =>
    [road, section, direction].map((name) => nameKey(name ?? "")).join(),
  );
  return [...lanes.values()].flatMap((lane) => {
    let farthest: RoadSection | undefined;
    return lane
      .toSorted((a, b) => a.fromKm - b.fromKm)
      .flatMap((stretch): Fault | [] => {
        const earlier = farthest;
        if (!earlier || stretch.toKm > earlier.toKm) farthest = stretch;
        if (!earlier || stretch.fromKm >= earlier.toKm) return [];
        const other = `km ${writeNumber(earlier.fromKm)} bis ${writeNumber(earlier.toKm)}`;
        return { subject: stretch, column: "Von km", cause: `Der Abschnitt überschneidet sich mit ${other}.` };
      });
  });
}
