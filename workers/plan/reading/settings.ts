import type { Hours, Id } from "../../../schema/basics.ts";
import type { PlanProblem } from "../../../schema/book.ts";
import type { Plan, UnitType } from "../../../schema/plan.ts";
import { DEFAULT_DAY } from "../../../schema/plan-settings.ts";
import { DAY_WITHOUT_NIGHT, findNonOfficers, isTimeZone, unknownTimeZone } from "../checking/consistency.ts";
import type { Directory } from "./directory.ts";
import { readHours } from "./hours.ts";
import { readProfile } from "./profile.ts";
import type { Row } from "./row.ts";
import { SettingRows } from "./setting-rows.ts";
import type { Sheets } from "./sheet.ts";

export type Settings = Pick<
  Plan,
  "name" | "callSign" | "timeZone" | "travel" | "tiles" | "profile" | "day" | "leadership"
>;

const MAX_URL_LENGTH = 500;

/** Null if a setting is missing, which has then been reported. */
export function readSettings(sheets: Sheets, unitTypes: Directory<UnitType>, problems: PlanProblem[]): Settings | null {
  const rows = new SettingRows(sheets.settings, problems);
  const name = rows.text("Name");
  const callSign = rows.text("Funkrufname");
  const timeZone = readTimeZone(rows.row("Zeitzone"));
  const profile = readProfile(rows, sheets);
  const speedKmh = rows.number("Geschwindigkeit (km/h)");
  const detourFactor = rows.number("Umwegfaktor");
  const tiles = readTiles(rows.row("Kartenkacheln"), rows.row("Kartennachweis"));
  const day = readDay(rows.row("Tag"));
  const leadership = readLeadership(rows.row("Führungsreihenfolge"), unitTypes);
  if (!name || !callSign || !timeZone || !profile || !speedKmh || !detourFactor) return null;
  return { name, callSign, timeZone, travel: { speedKmh, detourFactor }, tiles, profile, day, leadership };
}

function readTimeZone(row: Row | undefined): string | undefined {
  const timeZone = row?.required("Wert");
  if (timeZone !== undefined && !isTimeZone(timeZone)) row?.refuse("Wert", unknownTimeZone(timeZone));
  return timeZone;
}

function readDay(row: Row | undefined): Hours {
  if (row === undefined) return DEFAULT_DAY;
  const day = readHours(row, "Wert");
  if (day.from === day.until) row.refuse("Wert", DAY_WITHOUT_NIGHT);
  return day;
}

function readLeadership(row: Row | undefined, unitTypes: Directory<UnitType>): Id[] {
  if (row === undefined) return [];
  const types = unitTypes.several(row, "Wert");
  row.refuse("Wert", ...findNonOfficers(types.filter((type) => !unitTypes.rowOf(type)?.isRefused("Art"))));
  return types.map(({ id }) => id);
}

function readTiles(urlRow: Row | undefined, attributionRow: Row | undefined): Settings["tiles"] {
  const url = urlRow?.optional("Wert", MAX_URL_LENGTH);
  if (!urlRow || !url) return null;
  if (!url.startsWith("https://") || !["{z}", "{x}", "{y}"].every((part) => url.includes(part))) {
    urlRow.refuse("Wert", "Die Adresse der Kacheln muss mit https:// beginnen und {z}, {x} und {y} enthalten.");
  }
  const attribution = attributionRow?.optional("Wert");
  if (!attribution) urlRow.refuse("Wert", "Zu den Kartenkacheln fehlt die Einstellung „Kartennachweis“.");
  return { url, attribution: attribution ?? "" };
}
