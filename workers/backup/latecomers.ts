import type { Cell, Rows } from "../../schema/backup.ts";
import type { Id } from "../../schema/basics.ts";
import { erasedPrefill } from "../dispatch/erasure/erased-records.ts";

// D1 is read after the centre, so a backup may hold copies of incidents that were opened while it ran. The restored
// centre does not know these, and would never erase their callers' data.

interface Rule {
  /** The column that names the incident. */
  incident: string;
  /** Null leaves the row out. */
  change(row: Cell[], columns: string[]): Cell[] | null;
}

function erased(prefill: Cell): Cell {
  if (typeof prefill !== "string") return prefill;
  return JSON.stringify(erasedPrefill(JSON.parse(prefill), new Date().toISOString()));
}

const RULES: Record<string, Rule> = {
  // Its number will be given out again.
  archived_incidents: { incident: "id", change: (): null => null },
  // A report is the brigade's, and counts in the sums.
  reports: {
    incident: "incident",
    change: (row, columns) =>
      row.map((cell, at) => (["latest", "frozen"].includes(columns[at] ?? "") ? erased(cell) : cell)),
  },
};

/** `lastSeq` is the end of the backup's journal. */
export async function withoutLatecomers(
  { table, columns, rows }: Rows,
  lastSeq: number,
  unknownAmong: (incidents: Id[]) => Promise<Id[]>,
): Promise<Rows> {
  const rule = RULES[table];
  const newer = rows.filter((row) => Number(row[columns.indexOf("seq")]) > lastSeq);
  if (!rule || newer.length === 0) return { table, columns, rows };
  const incidentOf = (row: Cell[]): Id => String(row[columns.indexOf(rule.incident)]);
  const unknown = new Set(await unknownAmong(newer.map(incidentOf)));
  const kept = rows.map((row) => (unknown.has(incidentOf(row)) ? rule.change(row, columns) : row));
  return { table, columns, rows: kept.filter((row) => row !== null) };
}
