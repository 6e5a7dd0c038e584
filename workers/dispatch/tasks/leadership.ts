import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Incident, Location } from "../../../schema/incident.ts";
import type { Context } from "../context.ts";
import { raiseErrand } from "./errands.ts";

/** One of them must be reached, in the plan's order: KBR, then the station's KBI and KBM (AAO Landkreis Cham, section 2). */
export function tellLeadership(
  { state, index }: Context,
  owner: TaskOwner,
  station: Id,
  cause: string,
  text: string,
): CentreEvent[] {
  const place = index.stations.find(station);
  const areas = place ? index.areasAround(place) : [];
  const contacts = index.plan.leadership
    .flatMap((type) => index.unitsOfType(type))
    .filter(({ area }) => area !== null && areas.includes(area))
    .map(({ name }) => name);
  return raiseErrand(state, owner, {
    kind: "tell-leadership",
    cause,
    text,
    contacts: contacts.length > 0 ? contacts : ["Führung"],
  });
}

/** Once per incident, however many of its alarms go wrong. */
export function tellLeadershipOfTrouble(context: Context, incident: Incident, station: Id): CentreEvent[] {
  const text = `Schwierigkeiten bei der Alarmierung von ${context.index.stations.nameOf(station)}`;
  return tellLeadership(context, { kind: "incident", id: incident.id }, station, "alarm", text);
}

/** Once per incident, if its place lies in another district. */
export function tellLeadershipIfAbroad(
  context: Context,
  incident: Id,
  { neighbour }: Location,
  station: Id,
): CentreEvent[] {
  if (!neighbour) return [];
  return tellLeadership(
    context,
    { kind: "incident", id: incident },
    station,
    "neighbour",
    `Einsatz im Bereich ${neighbour.name}`,
  );
}
