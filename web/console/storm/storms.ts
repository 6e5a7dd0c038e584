import { computed } from "@preact/signals";
import { liesWithKez, type Storm } from "../../../schema/storm.ts";
import { command, type Outcome } from "../../centre/api.ts";
import { areas, plan, zones } from "../../centre/plan.ts";
import { centre, incidents } from "../../centre/records.ts";

export const storms = computed(() => centre.value?.storms ?? []);

export function stormOf(district: string | undefined): Storm | undefined {
  return storms.value.find((storm) => storm.district === district);
}

export function stormOver(zone: string): Storm | undefined {
  const passed = new Set<string>();
  let area = areas.value.get(zones.value.get(zone)?.area ?? "");
  for (; area?.parent && !passed.has(area.id); area = areas.value.get(area.parent)) passed.add(area.id);
  return stormOf(area?.id);
}

/** One whose storm is on stays, even under a new plan without its KEZ, so that it can be ended. */
export const districts = computed(() => [
  ...new Set([
    ...plan.value.areas.filter(({ parent, kez }) => parent === null && kez).map(({ id }) => id),
    ...storms.value.map(({ district }) => district),
  ]),
]);

export function districtName(district: string): string {
  return areas.value.get(district)?.name ?? "Früherer Landkreis";
}

const districtsAtWork = incidents.view(({ state, storm }) =>
  state === "open" && liesWithKez(storm) ? storm?.district : undefined,
);

export function countWithKez(district: string): number {
  return countsWithKez.value.get(district)?.length ?? 0;
}

const countsWithKez = computed(() => Map.groupBy(districtsAtWork.value, (district) => district));

export function lentUnits({ district, incident }: Storm): string[] {
  const kez = areas.value.get(district)?.kez;
  const assignments = incidents.get(incident)?.assignments ?? [];
  return assignments.filter(({ unit, releasedAt }) => unit !== kez && !releasedAt).map(({ unit }) => unit);
}

export function stormCommand(district: string, step: string, body: object): Promise<Outcome<unknown>> {
  return command(`/storms/${district}/${step}`, body);
}
