import { MAX_TRAVEL_SECONDS, MAX_TRAVEL_TIMES, type Station, type Zone } from "../../../schema/plan.ts";
import { distanceKm } from "../../dispatch/geography.ts";
import { quoted } from "../problem.ts";
import { readMinutesAsSeconds } from "./minutes.ts";
import type { Places } from "./places.ts";
import { isPlaced } from "./position.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

const COLUMN = "Fahrzeit (min)";
/** No fire engine averages this over the straight line, even where the zone's centre is off by the slack. */
const IMPOSSIBLE_KMH = 130;
const SLACK_KM = 3;

/** Gives the zones their `travelSeconds`. */
export function readTravelTimes(sheet: Sheet, { zones, brigades }: Places): void {
  sheet.rows[MAX_TRAVEL_TIMES]?.refuse(
    COLUMN,
    `Ein Plan darf höchstens ${MAX_TRAVEL_TIMES.toLocaleString("de-DE")} Fahrzeiten haben.`,
  );
  const firstRows = new Map<Zone, Map<Station, Row>>();
  for (const row of sheet.rows.slice(0, MAX_TRAVEL_TIMES)) {
    const zone = zones.one(row, "Schutzbereich");
    const brigade = brigades.one(row, "Feuerwehr");
    const seconds = readMinutesAsSeconds(row, COLUMN, MAX_TRAVEL_SECONDS / 60);
    if (zone === undefined || brigade === undefined) continue;
    const rows = firstRows.get(zone) ?? new Map<Station, Row>();
    const first = rows.get(brigade);
    if (first !== undefined) {
      const trip = `von ${quoted(brigade.name)} nach ${quoted(zone.name)}`;
      row.refuse("Feuerwehr", `Die Fahrzeit ${trip} steht schon in Zeile ${first.number}.`);
      continue;
    }
    firstRows.set(zone, rows.set(brigade, row));
    zone.travelSeconds ??= {};
    zone.travelSeconds[brigade.id] = seconds;
    const km = distanceKm(brigade.position, zone.position);
    if (km - SLACK_KM <= (seconds / 3600) * IMPOSSIBLE_KMH || row.isRefused(COLUMN)) continue;
    if (!isPlaced(brigades.rowOf(brigade)) || !isPlaced(zones.rowOf(zone))) continue;
    row.warn(COLUMN, `In dieser Zeit sind ${Math.round(km)} km Luftlinie nicht zu schaffen. Sind es Minuten?`);
  }
}
