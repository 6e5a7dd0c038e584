import type { Cells } from "../../../schema/book.ts";
import { LAYOUTS, type TableKey } from "../../../schema/plan-tables.ts";
import { quoted } from "../problem.ts";

/** Tables whose first column does not tell their rows apart. */
const NAMED_BY_TWO: TableKey[] = ["vehicles", "travelTimes", "outlines", "roads"];

/** "Die Zeile „Cham 40/1“ in „Fahrzeuge“". */
export function describeRow(table: TableKey, cells: Cells): string {
  const { title, columns } = LAYOUTS[table];
  const naming = columns.slice(0, NAMED_BY_TWO.includes(table) ? 2 : 1);
  const name = naming.flatMap((column) => cells[column.name] ?? []).join(" ");
  return `${name === "" ? "Eine Zeile" : `Die Zeile ${quoted(name)}`} in ${quoted(title)}`;
}
