import { quoted } from "../problem.ts";
import type { Row } from "./row.ts";

const CLOCK = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?(?: ?min(?:\.|uten)?)?$/i;
/** No brigade takes so many hours, so from here on "4:30" can only be minutes and seconds. */
const IMPOSSIBLE_HOURS = 3;
/** A spreadsheet stores a typed "0:45" as "00:45:00". */
const LIKELY_SECONDS = 30;

/** A column of minutes, in seconds. It takes "4,5", and a clock's notation where that has one meaning. */
export function readMinutesAsSeconds(row: Row, column: string, maxMinutes: number): number {
  const text = row.required(column);
  const clock = CLOCK.exec(text);
  if (clock === null) return Math.round(row.decimal(column, { min: 0, max: maxMinutes, unit: "min" }) * 60);

  const [first, second, third] = [Number(clock[1]), Number(clock[2]), Number(clock[3] ?? 0)];
  if (first >= IMPOSSIBLE_HOURS && third === 0) return first * 60 + second;
  if (first === 0 && (clock[3] !== undefined || second === 0)) {
    if (second >= LIKELY_SECONDS && third === 0)
      row.warn(column, `${quoted(text)} wird als ${second} Minuten gelesen.`);
    return second * 60 + third;
  }
  row.refuse(
    column,
    `${quoted(text)} kann Stunden oder Minuten meinen. Tragen Sie die Minuten als Zahl ein, etwa „1,5“.`,
  );
  return 0;
}
