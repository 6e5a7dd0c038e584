import type { CentreEvent } from "../../../schema/events.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, engagementOf, inSequence } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { enterStatus } from "../status/report-status.ts";
import { tellLeadership } from "../tasks/leadership.ts";

/** A breakdown or an accident: status 6, a replacement, and word to the leadership (AAO Landkreis Cham, sections 2 and 4a). */
export function reportDefect(context: Context, id: string, text: string): CentreEvent[] {
  const unit = context.index.requestedUnit(id);
  const engagement = engagementOf(context.state, id);
  const incident = engagement?.incident.id ?? null;
  const owner = incident === null ? ({ kind: "unit", id } as const) : ({ kind: "incident", id: incident } as const);
  const cause = `defect-${id}-${Date.parse(context.now)}`;
  return inSequence(context, [
    (): CentreEvent[] => [{ type: "DefectReported", incident, unit: id, text }],
    (): CentreEvent[] => (engagement ? confirmAlarm(engagement.incident, unit.station) : []),
    (next): CentreEvent[] => enterStatus(next, id, 6),
    (next): CentreEvent[] => tellLeadership(next, owner, unit.station, cause, `${unit.name} ist ausgefallen (${text})`),
  ]);
}

/** A change of radio circuit that is reported by voice (Dienstanweisung ILS Donau-Iller, 5.5 and 5.9). */
export function changeChannel({ state, index }: Context, id: string, neighbour: string | null): CentreEvent[] {
  const unit = index.requestedUnit(id);
  const away = neighbour === null ? null : { neighbour: index.requestedNeighbour(neighbour) };
  return [{ type: "ChannelChanged", incident: state.unit(id)?.incident ?? null, unit: unit.id, away }];
}

/** By voice or telephone. A brigade that was alarmed without any vehicle confirms too (AAO Landkreis Cham, section 3). */
export function confirmByVoice({ state, index }: Context, id: string): CentreEvent[] {
  const { station } = index.requestedUnit(id);
  const awaiting = state
    .liveIncidents()
    .filter((incident) => incident.state === "open" && confirmAlarm(incident, station).length > 0);
  const own = awaiting.find((incident) => incident.id === state.unit(id)?.incident);
  const incident = own ?? (awaiting.length === 1 ? awaiting[0] : undefined);
  if (incident) return confirmAlarm(incident, station);
  const name = index.stations.nameOf(station);
  const several = `${name} ist für mehrere Einsätze alarmiert. Bitte an der Aufgabe des Einsatzes bestätigen.`;
  throw new Refusal("not-now", awaiting.length === 0 ? `Von ${name} steht keine Bestätigung aus.` : several);
}
