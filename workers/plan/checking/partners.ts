import type { Neighbour, Plan } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import { type Fault, repeats } from "./consistency.ts";

/** What is wrong with those whom the centre passes work to: its neighbours and its Kreiseinsatzzentralen. */
export function findPartnerFaults(plan: Pick<Plan, "neighbours" | "areas" | "units" | "unitTypes">): Fault[] {
  return [...doubledAddresses(plan.neighbours), ...plan.neighbours.flatMap(linkFaults), ...unfitKezs(plan)];
}

/** A message names its sender by address alone. */
function doubledAddresses(neighbours: Neighbour[]): Fault[] {
  const doubled = (column: string, field: "centre" | "oid"): Fault[] =>
    repeats(neighbours, (neighbour) => neighbour[field] ?? null).map(([subject, holder]) => ({
      subject,
      column,
      cause: `Die ${column} von ${quoted(subject.name)} hat schon ${quoted(holder.name)}.`,
    }));
  return [...doubled("Leitfeuer-Kennung", "centre"), ...doubled("UCRI-OID", "oid")];
}

function linkFaults(subject: Neighbour): Fault[] {
  const { centre, oid, sameCentre, shares } = subject;
  const fault = (column: string, cause: string): Fault[] => [
    { subject, column, cause: `${quoted(subject.name)} ${cause}` },
  ];
  if (centre && oid) return fault("UCRI-OID", "kann eine Leitfeuer-Kennung oder eine UCRI-OID haben, nicht beides.");
  if (shares && !centre && !oid) {
    return fault("Freigabe", "braucht für eine Freigabe eine Leitfeuer-Kennung oder eine UCRI-OID.");
  }
  if (sameCentre && (centre || oid)) {
    return fault("Gleiche Leitstelle", "ist als andere Leitstelle verbunden und kann nicht die gleiche sein.");
  }
  return [];
}

/** That a KEZ has a loop follows from the check of silent stations. */
function unfitKezs({ areas, units, unitTypes }: Pick<Plan, "areas" | "units" | "unitTypes">): Fault[] {
  return areas.flatMap((subject) => {
    const unit = subject.kez === undefined ? undefined : units.find(({ id }) => id === subject.kez);
    if (unit === undefined) return [];
    const fault = (cause: string): Fault[] => [{ subject, column: "KEZ", cause }];
    if (subject.parent !== null) return fault(`${quoted(subject.name)} ist kein Kreis und kann keine KEZ haben.`);
    const kind = unitTypes.find(({ id }) => id === unit.type)?.kind ?? "service";
    return kind === "service" ? [] : fault(`${quoted(unit.name)} ist keine Stelle und kann keine KEZ sein.`);
  });
}
