import type { Measure } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import type { Row } from "./row.ts";

export const MEASURE_COLUMNS: readonly { column: string; when: Measure["when"] }[] = [
  { column: "Maßnahmen", when: "alarm" },
  { column: "Maßnahmen nach Bestätigung", when: "confirmed" },
  { column: "Optionale Maßnahmen", when: "optional" },
];

/** "(1)" is due within 10 minutes, "(2)" within 20 (AAO Landkreis Cham, Anlage 6). */
const MINUTES_BY_CLASS: Record<string, number> = { 1: 10, 2: 20 };
const MAX_MINUTES = 1440;
/** Wider than what is accepted, so that "(1,5 h)" is refused rather than taken for text. */
const DEADLINE = / ?\( ?(\d+|[^()\d]{0,15}\d[\d.,]* ?(?:min|minuten?|h|std|stunden?)\.?) ?\)/gi;
const IN_MINUTES = /^(?:(?:nach|in|binnen) )?(\d+) ?min/i;

export function readMeasures(row: Row): Measure[] {
  return MEASURE_COLUMNS.flatMap(({ column, when }) => {
    // The AAO ends a measure with its class and a comma, so that ends one here too.
    const written = row.texts(column).flatMap((text) => text.split(/(?<=\(\d\)|\d ?min\)), ?/i));
    const read = written.filter(Boolean).map((text) => parseMeasure(text, when));
    row.refuse(column, ...read.filter((measure) => typeof measure === "string"));
    return read.filter((measure) => typeof measure !== "string");
  });
}

/** The measure, or why it is refused. */
function parseMeasure(written: string, when: Measure["when"]): Measure | string {
  const [deadline, ...more] = [...written.matchAll(DEADLINE)].map((match) => match[1] ?? "");
  const text = written.replace(DEADLINE, "").trim();
  if (more.length > 0) return `${quoted(written)} hat mehrere Fristen. Trennen Sie Maßnahmen mit „|“.`;
  if (text === "") return `Zur Frist ${quoted(written)} fehlt die Maßnahme.`;
  if (deadline === undefined) return { text, when, withinSeconds: null };
  const minutes = MINUTES_BY_CLASS[deadline] ?? Number(IN_MINUTES.exec(deadline)?.[1]);
  if (minutes >= 1 && minutes <= MAX_MINUTES) return { text, when, withinSeconds: minutes * 60 };
  const possible = `(1) für 10 Minuten, (2) für 20 Minuten und (1 min) bis (${MAX_MINUTES} min)`;
  return `${quoted(written)} hat eine unbekannte Frist. Möglich sind ${possible}.`;
}
