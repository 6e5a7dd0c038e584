import type { PlanProblem } from "../../../schema/book.ts";
import { LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import { cleaned } from "../files/cell-text.ts";
import { reportDamage } from "../files/damage.ts";
import type { Entry } from "../files/filed-table.ts";
import type { FiledTables } from "../files/find-tables.ts";
import { errorIn } from "../problem.ts";
import { Row } from "./row.ts";

/** A table under its header. Unless it is `whole`, a name missing from it proves nothing and is not reported. */
export type Sheet = { title: string; file: string; rows: Row[]; whole: boolean };
export type Sheets = Record<TableKey, Sheet>;

export function sheetsOf(tables: FiledTables, problems: PlanProblem[]): Sheets {
  const sheets = TABLE_KEYS.map((key): [TableKey, Sheet] => {
    const { title, isOptional = false } = LAYOUTS[key];
    const { file = title, entries = [], missing = [], isRead = true } = tables[key] ?? {};
    const rows = rowsOf(key, entries, missing, problems);
    const isLacking = isRead && rows.length === 0 && !isOptional;
    if (isLacking)
      problems.push(errorIn(file, key in tables ? "Unter der Kopfzeile steht nichts." : "Die Tabelle fehlt."));
    return [key, { title, file, rows, whole: isRead && !isLacking }];
  });
  return Object.fromEntries(sheets) as Sheets;
}

/** Leaves out rows that hold nothing but notes. */
export function rowsOf(table: TableKey, entries: Entry[], missing: string[], problems: PlanProblem[]): Row[] {
  return entries.flatMap(({ file, number, cells, id, refused = [] }) => {
    const held = new Map<string, string>();
    const anchor = id === undefined ? undefined : { table, row: id };
    const row = new Row({ file, number, anchor }, held, [...missing, ...refused], problems);
    for (const column of LAYOUTS[table].columns) {
      const text = cleaned(cells[column.name] ?? "");
      if (text === "") continue;
      reportDamage(row, column, text);
      held.set(column.name, row.isRefused(column.name) ? "" : text);
    }
    return held.size > 0 ? [row] : [];
  });
}
