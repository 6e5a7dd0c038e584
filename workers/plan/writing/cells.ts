import type { Hours, Id, Position } from "../../../schema/basics.ts";
import type { Cells } from "../../../schema/book.ts";
import { idFromName, WEEKDAYS } from "../../../schema/names.ts";
import type { Measure } from "../../../schema/plan.ts";
import { FIRST_NAME_COLUMN } from "../../../schema/plan-tables.ts";
import { MEASURE_COLUMNS } from "../reading/measures.ts";
import { writeNumber } from "./outline.ts";

/** Values by column, before they are text. */
export type Values = Record<string, string | number | boolean | null | undefined>;

export type Namer = (...ids: (Id | null | undefined)[]) => string;

export function cellsOf(values: Values): Cells {
  const texts = Object.entries(values).map(([column, value]) => {
    if (typeof value === "boolean") return [column, value ? "ja" : "nein"];
    return [column, typeof value === "number" ? writeNumber(value) : value];
  });
  return Object.fromEntries(texts.filter(([, text]) => text));
}

export function named(column: string, thing: { id: Id; name: string; synonyms?: string[] }, values: Values): Values {
  const firstName = idFromName(thing.name) === thing.id ? null : thing.id;
  return { [column]: thing.name, Synonyme: thing.synonyms?.join(", "), ...values, [FIRST_NAME_COLUMN]: firstName };
}

export function namerOf(things: { id: Id; name: string }[]): Namer {
  const names = new Map(things.map(({ id, name }) => [id, name]));
  return (...ids) => [...new Set(ids.flatMap((id) => (id && names.get(id)) || []))].join(", ");
}

/** The first word that the reader takes for this value. */

export function positionValues(position: Position | null | undefined, suffix = ""): Values {
  return { [`Breite${suffix}`]: position?.lat, [`Länge${suffix}`]: position?.lon };
}

/** Three decimals are enough to get the same seconds back. */
export function minutesOf(seconds: number): number {
  return Number((seconds / 60).toFixed(3));
}

export function timeValues(during: { weekdays: number[]; hours: Hours } | undefined): Values {
  return {
    Wochentage: during?.weekdays.map((day) => WEEKDAYS[day - 1]).join(", "),
    Uhrzeit: during && `${during.hours.from}-${during.hours.until}`,
  };
}

export function measureValues(measures: Measure[]): Values {
  const write = ({ text, withinSeconds }: Measure): string =>
    withinSeconds === null ? text : `${text} (${Math.max(1, Math.floor(withinSeconds / 60))} min)`;
  return Object.fromEntries(
    MEASURE_COLUMNS.map(({ column, when }) => [
      column,
      measures.flatMap((measure) => (measure.when === when ? write(measure) : [])).join(" | "),
    ]),
  );
}
