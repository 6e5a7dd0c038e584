import type { Id } from "../../../schema/basics.ts";
import type { Duty } from "../../../schema/plan.ts";
import { Directory, type Origins, readName } from "./directory.ts";
import { readHours, readWeekdays } from "./hours.ts";
import type { Sheet } from "./sheet.ts";

/** All rows of the roster that share a name. A rule that names it means them all. */
export type NamedDuty = { id: Id; name: string; lines: Duty[] };

export function readDuties(sheet: Sheet, origins: Origins): Directory<NamedDuty> {
  const duties = new Directory<NamedDuty>([sheet], origins);
  for (const row of sheet.rows) {
    const named = readName(row, "Dienst");
    const earlier = duties.find(named.name);
    const duty = earlier ?? { ...named, lines: [] };
    if (earlier === undefined) duties.define(row, "Dienst", duty);
    const line = {
      id: `${duty.id}-${duty.lines.length + 1}`,
      name: duty.name,
      weekdays: readWeekdays(row, "Wochentage"),
      hours: readHours(row, "Uhrzeit"),
    };
    origins.set(line, row);
    duty.lines.push(line);
  }
  return duties;
}
