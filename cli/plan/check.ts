import { loadPlan } from "./files.ts";

export async function checkPlanAt(path: string): Promise<void> {
  const { plan, warnings } = await loadPlan(path);
  for (const warning of warnings) console.log(warning);
  const counts = [
    `${plan.stations.filter(({ kind }) => kind === "brigade").length} Feuerwehren`,
    `${plan.units.length} Einsatzmittel`,
    `${plan.loops.length} Schleifen`,
    `${plan.groups.length} Dispogruppen`,
    `${plan.keywords.length} Stichwörter`,
  ];
  console.log(`${plan.name}: in Ordnung. ${counts.join(", ")}.`);
}
