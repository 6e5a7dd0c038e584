import { computed } from "@preact/signals";
import { byWorkOrder, isListed } from "../../schema/storm.ts";
import { work } from "./board.ts";

const listed = work.view(({ id, work: given }) => (isListed(given) ? { id, given } : undefined));

/** By unit, its incidents in the order in which it works through them. */
export const unitLists = computed(() =>
  Map.groupBy(
    listed.value.toSorted((a, b) => byWorkOrder(a.given, b.given)),
    ({ given }) => given.unit,
  ),
);

export function listLength(unit: string): number {
  return unitLists.value.get(unit)?.length ?? 0;
}
