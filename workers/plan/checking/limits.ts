import type { z } from "zod";
import type { PlanProblem } from "../../../schema/book.ts";
import type { Plan } from "../../../schema/plan.ts";
import { errorIn } from "../problem.ts";
import type { Origins } from "../reading/directory.ts";

const FIELD_NAMES: Record<string, string> = {
  areas: "Bereiche",
  stations: "Feuerwehren und Stellen",
  zones: "Schutzbereiche",
  equipment: "Geräte",
  unitTypes: "Typen",
  units: "Einsatzmittel",
  loops: "Schleifen",
  groups: "Dispogruppen",
  keywords: "Stichwörter",
  duties: "Dienste",
  rules: "Regeln",
  neighbours: "Nachbarn",
  leadership: "Führungsreihenfolge",
  change: "Änderung",
  id: "Name",
  synonyms: "Synonyme",
  sequence: "Bereichsfolge",
  countsAs: "Gilt als",
  members: "Mitglieder",
  phrases: "Schlagwörter",
  measures: "Maßnahmen",
  chain: "Einsatzmittelkette",
  callSign: "Funkrufname",
  name: "Name",
};

/** Puts the limits of the plan's shape into German, at the row that exceeds them. */
export function describeBreaches(error: z.ZodError, draft: Plan, origins: Origins): PlanProblem[] {
  return error.issues.map((issue) => {
    const [list, index, field] = issue.path;
    const items: unknown = draft[list as keyof Plan];
    const row = Array.isArray(items) && typeof index === "number" ? origins.get(items[index]) : undefined;
    const subject = FIELD_NAMES[String(field ?? list)] ?? "Angabe";
    return errorIn(row?.file ?? "Plan", `${subject}: ${breachOf(issue)}`, row?.number);
  });
}

function breachOf(issue: z.core.$ZodIssue): string {
  if (issue.code === "too_big") {
    return `Möglich sind höchstens ${issue.maximum} ${issue.origin === "string" ? "Zeichen" : "Einträge"}.`;
  }
  return "Der Wert ist ungültig.";
}
