import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import { guests } from "../../centre/neighbours.ts";
import { plan, stationName, unitName, unitTypeBesideName, unitTypeName } from "../../centre/plan.ts";
import { createRanking, type Found, found } from "../../search/ranking.ts";
import { OwnerTag, OwnOrGuestStatus } from "../neighbours/guest.tsx";

type Search = (typed: string, isOffered: (unit: string) => boolean) => Found<string>;

function searchAmong(units: () => Unit[]): Search {
  const rank = computed(() =>
    createRanking(
      units().map(({ id, name, station }) => ({
        item: id,
        names: [name],
        context: `${unitTypeName(id)} ${stationName(station)}`,
      })),
    ),
  );
  // Ranked before any is left out, so that another unit never slips into the place of the one named.
  return (typed, isOffered): Found<string> => {
    const ranked = rank.value(typed);
    const offered = ranked.filter(({ item }) => isOffered(item));
    const { hits, isClear } = found(offered);
    return { hits, isClear: isClear && offered[0] === ranked[0] };
  };
}

export const searchUnits = searchAmong(() => plan.value.units);
export const searchGuests = searchAmong(() => [...guests.value.values()]);
export const searchUnitsAndGuests = searchAmong(() => [...plan.value.units, ...guests.value.values()]);

export function unitRow(unit: string): JSX.Element {
  return (
    <>
      <OwnOrGuestStatus unit={unit} />
      <span class="grow">{unitName(unit)}</span>
      <span class="muted">{unitTypeBesideName(unit)}</span>
      <OwnerTag unit={unit} />
    </>
  );
}
