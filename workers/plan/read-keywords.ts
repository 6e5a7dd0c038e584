import type { Priority } from "../../schema/basics.ts";
import type { Keyword, Measure } from "../../schema/plan.ts";
import { Directory, readName } from "./directory.ts";
import { splitNames } from "./lists.ts";
import { quoted } from "./problem.ts";
import { type DraftVocabulary, readNeeds } from "./read-catalogue.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

/** "(1)" is due within 10 minutes, "(2)" within 20 (AAO Landkreis Cham, Anlage 6). */
const SECONDS_BY_CLASS: Record<string, number> = { 1: 600, 2: 1200 };
const MEASURE_CLASS = / ?\( ?(\d+) ?\)/g;
const MAX_REMARK_LENGTH = 500;

export function readKeywords(sheet: Sheet, draft: DraftVocabulary): Keyword[] {
  const keywords = new Directory<Keyword>([sheet], draft.origins);
  for (const row of sheet.rows) keywords.define(row, "Stichwort", readKeyword(row, draft));
  return keywords.all;
}

function readKeyword(row: Row, draft: DraftVocabulary): Keyword {
  const chain = splitNames(row.lines("Einsatzmittelkette")).join(", ");
  const remark = row.optional("Hinweis", MAX_REMARK_LENGTH);
  if (chain === "" && remark === null && !row.isRefused("Hinweis")) {
    row.refuse("Einsatzmittelkette", "Die Kette fehlt. Ist das gewollt, nennen Sie den Grund unter „Hinweis“.");
  }
  return {
    ...readName(row, "Stichwort"),
    number: row.optional("Nr."),
    synonyms: row.names("Synonyme"),
    phrases: row.texts("Schlagwörter"),
    priority: row.integer("Priorität", { min: 1, max: 3 }) as Priority,
    ambulance: row.optional("Rettungsdienst"),
    chain,
    needs: readNeeds(row, "Einsatzmittelkette", draft),
    measures: readMeasures(row),
    remark,
  };
}

function readMeasures(row: Row): Measure[] {
  // The AAO ends a measure with its class and a comma, so that ends one here too.
  const written = row.texts("Maßnahmen").flatMap((text) => text.split(/(?<=\(\d\)), ?/));
  const causes: string[] = [];
  const measures = written.filter(Boolean).map((text) => {
    const [measureClass, ...more] = [...text.matchAll(MEASURE_CLASS)].map((match) => match[1] ?? "");
    const withinSeconds = SECONDS_BY_CLASS[measureClass ?? ""] ?? null;
    const bare = text.replace(MEASURE_CLASS, "").trim();
    if (more.length > 0) causes.push(`${quoted(text)} hat mehrere Fristen. Trennen Sie Maßnahmen mit „|“.`);
    else if (bare === "") causes.push(`Zur Frist ${quoted(text)} fehlt die Maßnahme.`);
    else if (measureClass !== undefined && withinSeconds === null) {
      causes.push(`${quoted(text)} hat eine unbekannte Frist. Möglich sind (1) für 10 und (2) für 20 Minuten.`);
    }
    return { text: bare, when: "alarm" as const, withinSeconds };
  });
  row.refuse("Maßnahmen", ...causes);
  return measures;
}
