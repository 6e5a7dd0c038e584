import type { ZoneDifference } from "../../schema/effects.ts";
import { compareZones, sideOf } from "../../workers/plan/comparing/compare.ts";
import { loadPlan } from "./files.ts";

function linesOf({ zone, calls, added, removed, shortfalls, notes }: ZoneDifference): string[] {
  const changes = [...added.map((name) => `+ ${name}`), ...removed.map((name) => `- ${name}`), ...shortfalls, ...notes];
  return [`${zone}: ${calls.join("; ")}`, ...changes.map((change) => `  ${change}`)];
}

export async function comparePlans(oldPath: string, newPath: string): Promise<void> {
  const [before, after] = [sideOf((await loadPlan(oldPath)).plan), sideOf((await loadPlan(newPath)).plan)];
  let [compared, differing] = [0, 0];
  for (let from: number | null = 0; from !== null; ) {
    const page = await compareZones(before, after, from);
    for (const line of page.differences.flatMap(linesOf)) console.log(line);
    [compared, differing, from] = [compared + page.compared, differing + page.differing, page.next];
  }
  console.log(`Geänderte Vorschläge: ${differing.toLocaleString("de-DE")} von ${compared.toLocaleString("de-DE")}.`);
}
