import type { Ask } from "../../../schema/aid.ts";
import type { Id } from "../../../schema/basics.ts";
import type { AskForAid, ReportAidStatus } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { NeighbourMessageOf } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour, Unit } from "../../../schema/plan.ts";
import { aidFrom } from "../../../schema/ties.ts";
import { type Context, requestedIncident, requestedOpenIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { isOpenAsk, unitsCountedOn } from "./aid-progress.ts";
import { requestedPartner } from "./directory.ts";
import { guestId } from "./guests.ts";
import { aidChanged, withoutUnits } from "./release.ts";

const MAX_ASKS = 100;

function ask({ now }: Context, incident: Incident, neighbour: Id, wanted: Pick<Ask, "units" | "text">): CentreEvent[] {
  const aid = aidFrom(incident, neighbour) ?? {
    neighbour,
    asks: [],
    units: [],
    sentHome: [],
    replaced: [],
    revision: "",
  };
  if (aid.asks.length >= MAX_ASKS) {
    throw new Refusal("too-many", `Dieser Einsatz hat dort schon ${MAX_ASKS} Anfragen gestellt. Bitte anrufen.`);
  }
  const asks: Ask[] = [...aid.asks, { ...wanted, askedAt: now, state: "asked", detail: null }];
  const replaced = aid.replaced.filter((unit) => !wanted.units.some(({ id }) => id === unit));
  return aidChanged(incident, { ...aid, asks, replaced });
}

/** Nothing is reserved here: only a unit's owner can do that. */
export function askForAid(context: Context, id: Id, { centre, units = [], request }: AskForAid): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  const neighbour = requestedPartner(context.index, centre);
  if (neighbour.centre === undefined) {
    throw new Refusal("not-now", `Bei ${neighbour.name} lassen sich Einsatzmittel nur telefonisch anfordern.`);
  }
  if (incident.kind === "aid")
    throw new Refusal("not-now", "Weitere Hilfe fordert die Leitstelle an, die den Einsatz führt.");
  if (units.length === 0 && !request)
    throw new Refusal("invalid-request", "Die Anfrage nennt weder units noch request.");
  const named = [...new Set(units)].map((unit) => ({
    id: unit,
    name: context.guests?.index.units.find(guestId(neighbour.id, unit))?.name ?? "Einsatzmittel des Nachbarn",
  }));
  const known = aidFrom(incident, neighbour.id);
  const doubled = named.filter((unit) => known && unitsCountedOn(known).includes(unit.id));
  if (doubled.length > 0) {
    throw new Refusal(
      "unit-taken",
      `Für diesen Einsatz schon angefordert: ${doubled.map(({ name }) => name).join(", ")}.`,
    );
  }
  return ask(context, incident, neighbour.id, { units: named, text: request ?? null });
}

/** The neighbours' units of an alarm, one request to each owner. */
export function askForGuests(context: Context, id: Id, units: Unit[]): CentreEvent[] {
  const incident = requestedIncident(context.state, id);
  const guests = units.flatMap(({ id: unit, name }) => {
    const guest = context.guests?.units.get(unit);
    return guest ? [{ neighbour: guest.neighbour.id, id: guest.ownId, name }] : [];
  });
  if (guests.length > 0 && incident.kind === "aid") {
    throw new Refusal("not-now", "Hilfe für einen Nachbarn stellen nur eigene Einsatzmittel.");
  }
  return [...Map.groupBy(guests, ({ neighbour }) => neighbour)].flatMap(([neighbour, own]) =>
    ask(context, incident, neighbour, { units: own.map(({ id, name }) => ({ id, name })), text: null }),
  );
}

/** Others go in their place, so they must not come after all. */
export function giveUpGuests({ state }: Context, id: Id, replaces: Id[]): CentreEvent[] {
  const incident = requestedIncident(state, id);
  return (incident.aid ?? []).flatMap((aid) => {
    const prefix = guestId(aid.neighbour, "");
    const units = replaces.filter((unit) => unit.startsWith(prefix)).map((unit) => unit.slice(prefix.length));
    return units.length > 0
      ? aidChanged(incident, { ...withoutUnits(aid, units), replaced: [...new Set([...aid.replaced, ...units])] })
      : [];
  });
}

export function enterAidStatus(context: Context, id: Id, { centre, unit, status }: ReportAidStatus): CentreEvent[] {
  const neighbour = requestedPartner(context.index, centre).id;
  const name = aidFrom(requestedOpenIncident(context.state, id), neighbour)?.units.find(
    (each) => each.unit === unit,
  )?.name;
  if (name === undefined)
    throw new Refusal("not-now", "Dieses Einsatzmittel hat der Nachbar nicht zu diesem Einsatz geschickt.");
  return [{ type: "AidStatusEntered", incident: id, neighbour, unit, name, status }];
}

/** A request that was withdrawn stays so: its owner will hear of that, and call the units back. */
export function hearAidState(
  { state }: Context,
  { id }: Neighbour,
  message: NeighbourMessageOf<"aid-state">,
): CentreEvent[] {
  const incident = state.incident(message.incident);
  const aid = incident && aidFrom(incident, id);
  if (!incident || !aid || message.revision <= aid.revision) return [];
  const asks = aid.asks.map((each, place) => (each.state === "withdrawn" ? each : { ...each, ...message.asks[place] }));
  return aidChanged(incident, { ...aid, asks, units: message.units, revision: message.revision });
}

/** The neighbour will never take the message: it is no centre, or does not know this one. */
export function failAsks({ state }: Context, { id }: Neighbour, incidentId: Id, detail: string): CentreEvent[] {
  const incident = state.incident(incidentId);
  const aid = incident && aidFrom(incident, id);
  if (!incident || !aid) return [];
  const asks = aid.asks.map((each): Ask => (isOpenAsk(each) ? { ...each, state: "refused", detail } : each));
  return aidChanged(incident, { ...aid, asks });
}
