import type { AlarmSheet } from "../../schema/stations.ts";

export function headlineOf({ isUpdate, keyword, phrase }: AlarmSheet): string {
  return [isUpdate && "ÄNDERUNG:", keyword, phrase].filter(Boolean).join(" ");
}

export function messageOf({ isUpdate, priority, remarks, units }: AlarmSheet): string[] {
  return [
    ...(isUpdate ? ["ÄNDERUNG zum laufenden Einsatz"] : []),
    ...remarks,
    ...(priority > 1 ? ["Ohne Sondersignal"] : []),
    ...units.map(({ name, equipment }) => (equipment.length > 0 ? `${name}: ${equipment.join(", ")}` : name)),
  ];
}
