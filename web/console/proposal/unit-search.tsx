import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { plan, stationName, unitName, unitTypeBesideName, unitTypeName } from "../../centre/plan.ts";
import { UnitStatus } from "../../components/status-digit.tsx";
import { createRanking, type Found, found } from "../../search/ranking.ts";

const rankUnits = computed(() =>
  createRanking(
    plan.value.units.map(({ id, name, station }) => ({
      item: id,
      names: [name],
      context: `${unitTypeName(id)} ${stationName(station)}`,
    })),
  ),
);

/** Ranked before any is left out, so that another unit never slips into the place of the one named. */
export function searchUnits(typed: string, isOffered: (unit: string) => boolean): Found<string> {
  const ranked = rankUnits.value(typed);
  const offered = ranked.filter(({ item }) => isOffered(item));
  const { hits, isClear } = found(offered);
  return { hits, isClear: isClear && offered[0] === ranked[0] };
}

export function unitRow(unit: string): JSX.Element {
  return (
    <>
      <UnitStatus unit={unit} />
      <span class="grow">{unitName(unit)}</span>
      <span class="muted">{unitTypeBesideName(unit)}</span>
    </>
  );
}
