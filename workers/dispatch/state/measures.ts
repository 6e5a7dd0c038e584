import type { Instant } from "../../../schema/basics.ts";
import type { IncidentMeasure } from "../../../schema/incident.ts";
import type { Measure } from "../../../schema/plan.ts";

/** A measure that the incident already has keeps its clock. */
export function withMeasures(
  known: IncidentMeasure[],
  added: (Measure | IncidentMeasure)[],
  at: Instant,
): IncidentMeasure[] {
  const fresh = added.filter((measure) => !known.some(({ text }) => text === measure.text));
  return [...known, ...fresh.map((measure) => ({ since: at, doneAt: null, ...measure }))];
}
