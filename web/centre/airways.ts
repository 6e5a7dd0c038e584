import { computed } from "@preact/signals";
import { type Airway, airwayWithin } from "../../schema/airway.ts";
import type { Area } from "../../schema/plan.ts";
import { areas, plan, stations } from "./plan.ts";

export function airwayOf(station: string): Airway {
  const around: Area[] = [];
  let area = areas.value.get(stations.value.get(station)?.area ?? "");
  for (; area && !around.includes(area); area = areas.value.get(area.parent ?? "")) around.push(area);
  return airwayWithin(around);
}

/** Each channel and district that the centre alarms in. */
export const airways = computed((): Airway[] => {
  const alarmed = plan.value.loops.map(({ station }) => airwayOf(station));
  const distinct = new Map(alarmed.map((airway) => [JSON.stringify(airway), airway]));
  return distinct.size > 0 ? [...distinct.values()] : [{}];
});
