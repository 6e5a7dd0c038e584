import type { EmergencyActionOf } from "../../../schema/emergency.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Call } from "../../../schema/incident.ts";
import { type Context, inSequence } from "../context.ts";
import { nearbyIncidents } from "../incidents/duplicates.ts";
import { resolveLocation } from "../incidents/location.ts";
import { incidentOpened } from "../incidents/open-incident.ts";
import { secondsBetween } from "../time.ts";
import { raiseConflict } from "./conflict.ts";

/** Two desks that take calls about one event do so within this time. */
const SAME_EVENT_WITHIN_SECONDS = 1800;

/** A plan published during the outage may lack the call's zone or keyword. */
function fitToPlan({ index }: Context, call: Call): Call {
  const { location } = call;
  const zone = index.zones.find(location.zone)?.id ?? resolveLocation(index, location.position).zone;
  const keyword = index.plan.keywords.some(({ id }) => id === call.keyword) ? call.keyword : null;
  return { ...call, keyword, location: { ...location, zone } };
}

export function enterOpening(context: Context, action: EmergencyActionOf<"opened">): CentreEvent[] {
  const { state, now } = context;
  const { incident: id, number, knownUntil } = action;
  if (state.incident(id)) return [];
  const call = fitToPlan(context, { ...action.call, calledAt: now });
  const twins = nearbyIncidents(context, call.location.position)
    .incidents.flatMap((near) => state.incident(near.id) ?? [])
    .filter(({ openedAt }) => Math.abs(secondsBetween(openedAt, now)) <= SAME_EVENT_WITHIN_SECONDS)
    .filter(({ openedAt, emergencyNumber }) => openedAt > knownUntil && emergencyNumber === undefined);
  const conflicts = [
    ...twins.map((twin) => `Einsatz ${twin.number} (${twin.location.label}) ist womöglich derselbe. Bitte vergleichen`),
    ...(call.keyword === action.call.keyword && call.location.zone === action.call.location.zone
      ? []
      : ["Stichwort oder Ort stehen nicht mehr im Alarmplan. Bitte berichtigen"]),
  ];
  return inSequence(context, [
    (): CentreEvent[] => [{ ...incidentOpened(context, id, "call", call), emergencyNumber: number }],
    ...conflicts.map(
      (text) =>
        (next: Context): CentreEvent[] =>
          raiseConflict(next, id, text),
    ),
  ]);
}
