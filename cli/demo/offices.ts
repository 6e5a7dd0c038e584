import type { Grant } from "../../schema/access.ts";
import type { DemoRole } from "../../schema/demo.ts";
import type { Plan } from "../../schema/plan.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";

export type Office = Grant & { role: DemoRole; name: string };

export const ADMIN_OFFICE: Office = { role: "admin", name: "Verwaltung" };

export function largestBrigade({ stations, units }: Plan): Plan["stations"][number] | undefined {
  const sizes = Map.groupBy(units, ({ station }) => station);
  return stations.toSorted((a, b) => (sizes.get(b.id)?.length ?? 0) - (sizes.get(a.id)?.length ?? 0))[0];
}

/** Whom a visitor can stand for, around one brigade. */
export function officesOf(plan: Plan, station = largestBrigade(plan)?.id): Office[] {
  const index = new PlanIndex(plan);
  const offices: Office[] = [
    { role: "dispatcher", name: "Disposition" },
    ADMIN_OFFICE,
    { role: "observer", name: "Lagedienst" },
  ];
  const home = index.stations.find(station ?? "");
  if (!home) return offices;
  offices.push(
    { role: "commander", station, name: `Kommandant ${home.name}` },
    { role: "author", station, name: `Schriftführung ${home.name}` },
    { role: "screen", station, name: `Wachenbildschirm ${home.name}` },
  );
  const area = index.areasAround(home).at(-1);
  if (!area) return offices;
  return [
    ...offices,
    { role: "inspector", area, name: "Kreisbrandrat" },
    { role: "kez", area, name: `KEZ ${index.areas.get(area).name}` },
    { role: "planner", area, name: "Alarmplanung" },
  ];
}
