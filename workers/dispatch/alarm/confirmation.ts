import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";

/** One answer confirms for the whole brigade (Dienstanweisung ILS Donau-Iller, 1.2.4). */
export function confirmAlarm(incident: Incident, station: Id): CentreEvent[] {
  const isAwaited = incident.stations.some((alarm) => alarm.station === station && alarm.confirmedAt === null);
  return isAwaited ? [{ type: "AlarmConfirmed", incident: incident.id, station }] : [];
}
