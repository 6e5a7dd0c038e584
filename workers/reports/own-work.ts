import type { NewReport, Prefill, ReportVehicle } from "../../schema/reports.ts";
import type { Roster } from "../../schema/stations.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** A Sicherheitswache needs no incident (Dienstanweisung ILS Donau-Iller, section 6), nor does other work. */
export function prefillOfWork(
  { stations: [station], units, timeZone }: Pick<Roster, "stations" | "units" | "timeZone">,
  work: NewReport,
): Prefill {
  const { type, title, place, startedAt, endedAt } = work;
  if (!station) throw new Refusal("not-found", "Diese Feuerwehr steht nicht mehr im Alarmplan.");
  if (endedAt <= startedAt) throw new Refusal("invalid-request", "Das Ende muss nach dem Beginn liegen.");
  const vehicles = [...new Set(work.units)].map((key): ReportVehicle => {
    const unit = units.find(({ id }) => id === key);
    if (!unit) throw new Refusal("unknown-unit", `„${key}“ ist kein Fahrzeug Ihrer Feuerwehr.`);
    const unknown = { enRouteAt: null, onSceneAt: null, refitMinutes: null, kilometres: null };
    return {
      ...unknown,
      key,
      name: unit.name,
      type: unit.type,
      alarmedAt: startedAt,
      endedAt,
      crew: unit.hasCrew ? null : 0,
    };
  });
  return {
    incident: null,
    number: null,
    station: station.id,
    stationName: station.name,
    municipality: station.municipality,
    timeZone,
    type,
    title,
    place,
    startedAt,
    endedAt,
    isLead: false,
    leadName: null,
    calledAt: null,
    firstAlarmAt: null,
    firstArrivalAt: null,
    helpDueAt: null,
    vehicles,
    situation: [],
  };
}
