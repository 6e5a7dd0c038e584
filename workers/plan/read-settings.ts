import type { Hours, Id } from "../../schema/basics.ts";
import type { PlanProblem } from "../../schema/book.ts";
import type { Plan, UnitType } from "../../schema/plan.ts";
import type { Profile } from "../../schema/profile.ts";
import { DAY_WITHOUT_NIGHT, findNonOfficers, isTimeZone, unknownTimeZone } from "./consistency.ts";
import { type Directory, nameTaken } from "./directory.ts";
import { readHours } from "./hours.ts";
import { errorIn, quoted } from "./problem.ts";
import { PROFILES } from "./profiles.ts";
import { nearestNames, Register, suggestion } from "./register.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

export type Settings = Pick<
  Plan,
  "name" | "callSign" | "timeZone" | "travel" | "tiles" | "profile" | "day" | "leadership"
>;

const REQUIRED = ["Name", "Funkrufname", "Zeitzone", "Profil", "Geschwindigkeit (km/h)", "Umwegfaktor"] as const;
const ALL = [
  ...REQUIRED,
  "Kartenkacheln",
  "Kartennachweis",
  "Tag",
  "Führungsreihenfolge",
  "Standort gilt (s)",
] as const;
type Setting = (typeof ALL)[number];

const MAX_URL_LENGTH = 500;
const DEFAULT_DAY = { from: "06:00", until: "22:00" };

/** Null if a setting is missing, which has then been reported. */
export function readSettings(sheet: Sheet, unitTypes: Directory<UnitType>, problems: PlanProblem[]): Settings | null {
  const rows = findSettings(sheet, problems);
  const name = rows.get("Name")?.required("Wert");
  const callSign = rows.get("Funkrufname")?.required("Wert");
  const timeZone = readTimeZone(rows.get("Zeitzone"));
  const profile = rows.get("Profil")?.choice("Wert", PROFILES);
  const speedKmh = rows.get("Geschwindigkeit (km/h)")?.decimal("Wert", { min: 5, max: 150 });
  const detourFactor = rows.get("Umwegfaktor")?.decimal("Wert", { min: 1, max: 5 });
  const tiles = readTiles(rows.get("Kartenkacheln"), rows.get("Kartennachweis"));
  const day = readDay(rows.get("Tag"));
  const leadership = readLeadership(rows.get("Führungsreihenfolge"), unitTypes);
  const positions = readPositionRule(rows.get("Standort gilt (s)"));
  if (!name || !callSign || !timeZone || !profile || !speedKmh || !detourFactor) return null;
  return {
    name,
    callSign,
    timeZone,
    travel: { speedKmh, detourFactor },
    tiles,
    profile: { ...profile, ...positions },
    day,
    leadership,
  };
}

function findSettings(sheet: Sheet, problems: PlanProblem[]): Map<Setting, Row> {
  const known = new Register<Setting>();
  for (const setting of ALL) known.add(setting, setting);
  const rows = new Map<Setting, Row>();
  const mistyped = new Set<string>();
  for (const row of sheet.rows) {
    const name = row.required("Einstellung");
    const setting = known.find(name);
    if (setting === undefined) {
      const meant = nearestNames(name, ALL);
      for (const candidate of meant) mistyped.add(candidate);
      row.refuse("Einstellung", `Die Einstellung ${quoted(name)} ist unbekannt${suggestion(meant)}`);
    } else if (rows.has(setting)) row.refuse("Einstellung", nameTaken(name, rows.get(setting)));
    else rows.set(setting, row);
  }
  const missing = sheet.whole ? REQUIRED.filter((setting) => !rows.has(setting) && !mistyped.has(setting)) : [];
  problems.push(...missing.map((setting) => errorIn(sheet.file, `Die Einstellung ${quoted(setting)} fehlt.`)));
  return rows;
}

function readTimeZone(row: Row | undefined): string | undefined {
  const timeZone = row?.required("Wert");
  if (timeZone !== undefined && !isTimeZone(timeZone)) row?.refuse("Wert", unknownTimeZone(timeZone));
  return timeZone;
}

function readDay(row: Row | undefined): Hours {
  if (!row?.optional("Wert")) return DEFAULT_DAY;
  const day = readHours(row, "Wert");
  if (day.from === day.until) row.refuse("Wert", DAY_WITHOUT_NIGHT);
  return day;
}

/** None of the presets' regulations provides for positions, so only the plan can let them count. */
function readPositionRule(row: Row | undefined): Pick<Profile, "positionFreshSeconds"> {
  if (!row?.optional("Wert")) return {};
  return { positionFreshSeconds: row.integer("Wert", { min: 10, max: 3600, unit: "s" }) };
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
