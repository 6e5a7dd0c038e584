import type { Assignment, Incident } from "../../../schema/incident.ts";
import type { ForcesReply } from "../../../schema/replies.ts";
import { PROGRESS_TEXT } from "../neighbours/aid-progress.ts";
import { guestId } from "../neighbours/guests.ts";
import type { PlanIndex } from "../plan-index.ts";
import { DOUBT_TEXT, doubtOf } from "../state/doubt.ts";

function progressOf(incident: Incident, assignment: Assignment): string {
  if (assignment.releasedAt) return "aus dem Einsatz entlassen";
  if (assignment.notReadyAt && !assignment.readyAgainAt) return "nicht einsatzbereit";
  if (assignment.returningAt) return "auf der Rückfahrt";
  if (assignment.turnedBackAt) return "abbestellt";
  if (assignment.onSceneAt) return "Einsatzstelle an";
  if (assignment.enRouteAt) return "ausgerückt";
  const isConfirmed = incident.stations.some(
    ({ station, confirmedAt }) => station === assignment.station && confirmedAt,
  );
  return isConfirmed ? "Alarm bestätigt" : "alarmiert";
}

/** The alarmed units with their state, for the Einsatzleiter who asks (Dienstanweisung ILS Donau-Iller, 1.6). */
export function forcesOf(index: PlanIndex, incident: Incident): ForcesReply {
  const latest = new Map(incident.assignments.map((assignment) => [assignment.unit, assignment]));
  const forces = [...latest.values()].map((assignment) => {
    const { unit } = assignment;
    const doubt = doubtOf(incident, assignment);
    const state = [progressOf(incident, assignment), doubt && DOUBT_TEXT[doubt]].filter(Boolean).join(", ");
    return { unit, callSign: index.units.find(unit)?.callSign ?? index.units.nameOf(unit), state };
  });
  const guests = (incident.aid ?? []).flatMap(({ neighbour, units }) =>
    units.map(({ unit, name, callSign, progress }) => ({
      unit: guestId(neighbour, unit),
      callSign: callSign ?? name,
      state: PROGRESS_TEXT[progress],
    })),
  );
  return { forces: [...forces, ...guests] };
}
