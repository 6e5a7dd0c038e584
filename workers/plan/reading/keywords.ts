import type { Priority } from "../../../schema/basics.ts";
import type { Keyword } from "../../../schema/plan.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { type DraftVocabulary, readNeeds } from "./catalogue.ts";
import { Directory, readName } from "./directory.ts";
import { readMeasures } from "./measures.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

export const MAX_REMARK_LENGTH = 500;

export function readKeywords(sheet: Sheet, draft: DraftVocabulary): Directory<Keyword> {
  const keywords = new Directory<Keyword>([sheet], draft.origins);
  for (const row of sheet.rows) keywords.define(row, "Stichwort", readKeyword(row, draft));
  return keywords;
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
