import type { Book } from "../../../schema/book.ts";
import type { Plan } from "../../../schema/plan.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import { bookOf } from "../drafting/changes.ts";
import { idMaker, matchRows } from "../files/row-identity.ts";
import { emptyBook } from "../reading/book.ts";
import { cellsOf, type Values } from "./cells.ts";
import { ChainWriter } from "./chains.ts";
import { keywordTablesOf } from "./keywords.ts";
import { placeTablesOf } from "./places.ts";
import { settingRowsOf } from "./settings.ts";
import { unitTablesOf } from "./units.ts";

/** The tables for a plan that was published without any. A row that `model` has too takes its id from there. */
export function bookOfPlan(plan: Plan, model: Book = emptyBook()): Book {
  const chains = new ChainWriter(plan);
  const tables: Record<TableKey, Values[]> = {
    ...settingRowsOf(plan),
    ...placeTablesOf(plan),
    ...unitTablesOf(plan, chains),
    ...keywordTablesOf(plan, chains),
  };
  return bookOf((table) => {
    const rows = tables[table].map(cellsOf);
    const matches = matchRows(table, rows, model[table]);
    const newId = idMaker(table, model[table]);
    return rows.map((cells, at) => ({ id: matches[at]?.id ?? newId(cells), cells }));
  });
}
