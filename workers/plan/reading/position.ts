import type { Position } from "../../../schema/basics.ts";
import { quoted } from "../problem.ts";
import { decimalOf } from "./numbers.ts";
import type { Row } from "./row.ts";

type Axis = { limit: number; hemisphere: RegExp };

const LATITUDE: Axis = { limit: 90, hemisphere: /^N ?| ?N$/i };
const LONGITUDE: Axis = { limit: 180, hemisphere: /^[OE] ?| ?[OE]$/i };

const SEXAGESIMAL =
  /^(\d{1,3}) ?[°º] ?(?:([0-5]?\d(?:[.,]\d+)?) ?['′’]?|([0-5]?\d) ?['′’] ?([0-5]?\d(?:[.,]\d+)?) ?(?:["″”“]|'')?)$/;
/** What a German spreadsheet makes of "49.2134": it takes the point for a thousands separator. */
const WITHOUT_POINT = /^(\d{4,}|\d{1,3}(\.\d{3}){2,})$/;

/** `end` tells two positions of one row apart: "Breite Anfang". */
export function readPosition(row: Row, end = ""): Position {
  return {
    lat: readDegrees(row, `Breite ${end}`.trim(), LATITUDE),
    lon: readDegrees(row, `Länge ${end}`.trim(), LONGITUDE),
  };
}

function readDegrees(row: Row, column: string, { limit, hemisphere }: Axis): number {
  const text = row.required(column);
  const degrees = degreesOf(text.replace(hemisphere, ""));
  if (Math.abs(degrees) <= limit) return degrees;
  const doubt = WITHOUT_POINT.test(text) ? " Hat die Tabellenkalkulation das Komma entfernt?" : "";
  row.refuse(column, `${quoted(text)} ist keine Zahl von -${limit} bis ${limit}.${doubt}`);
  return -limit;
}

function degreesOf(text: string): number {
  const [, whole, decimalMinutes, minutes = decimalMinutes, seconds = "0"] = SEXAGESIMAL.exec(text) ?? [];
  if (whole === undefined || minutes === undefined) return decimalOf(text, "°");
  return Number((Number(whole) + decimalOf(minutes) / 60 + decimalOf(seconds) / 3600).toFixed(6));
}

/** Whether the row's position is more than a stand-in. */
export function isPlaced(row: Row | undefined): boolean {
  return row !== undefined && !row.isRefused("Breite") && !row.isRefused("Länge");
}
