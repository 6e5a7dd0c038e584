import type { Aid, Ask } from "../../../schema/aid.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { ReleaseAid } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import { aidFrom, openHandover } from "../../../schema/ties.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { hasAidUnderWay, isOpenAsk, placesAtWork } from "./aid-progress.ts";
import { requestedPartner } from "./directory.ts";

export function aidChanged({ id, aid: all = [] }: Incident, aid: Aid): CentreEvent[] {
  const before = all.find(({ neighbour }) => neighbour === aid.neighbour);
  return JSON.stringify(before) === JSON.stringify(aid) ? [] : [{ type: "AidChanged", incident: id, aid }];
}

function without(aid: Aid, isAskMeant: (ask: Ask) => boolean, isPlaceMeant: (place: number) => boolean): Aid {
  return {
    ...aid,
    asks: aid.asks.map((ask): Ask => (isOpenAsk(ask) && isAskMeant(ask) ? { ...ask, state: "withdrawn" } : ask)),
    sentHome: [...aid.sentHome, ...placesAtWork(aid).filter(isPlaceMeant)],
  };
}

/** An open request is for all of its units or none, so it goes whole. Without `units`, everything goes. */
export function withoutUnits(aid: Aid, units?: Id[]): Aid {
  const isMeant = (unit: Id | undefined): boolean => !units || units.includes(unit ?? "");
  return without(
    aid,
    (ask) => !units || ask.units.some(({ id }) => isMeant(id)),
    (place) => isMeant(aid.units[place]?.unit),
  );
}

export function releaseAid(context: Context, id: Id, { centre, units }: ReleaseAid): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  const neighbour = requestedPartner(context.index, centre);
  const aid = aidFrom(incident, neighbour.id);
  const events = aid ? aidChanged(incident, withoutUnits(aid, units)) : [];
  if (events.length === 0)
    throw new Refusal("not-now", `Von ${neighbour.name} ist davon nichts angefordert oder unterwegs.`);
  return events;
}

/** All that has not arrived. */
export function turnBackAid(incident: Incident): CentreEvent[] {
  return (incident.aid ?? []).flatMap((aid) =>
    aidChanged(
      incident,
      without(
        aid,
        () => true,
        (place) => aid.units[place]?.onSceneAt === null,
      ),
    ),
  );
}

export function withdrawHandover(incident: Incident): CentreEvent[] {
  const open = openHandover(incident);
  return open ? [{ type: "HandoverChanged", incident: incident.id, handover: { ...open, state: "withdrawn" } }] : [];
}

/** Alarming for an offered incident, or merging it, is accepting it. */
export function acceptIfOffered({ id, offer }: Incident): CentreEvent[] {
  return offer?.state === "offered"
    ? [{ type: "OfferChanged", incident: id, offer: { ...offer, state: "accepted" } }]
    : [];
}

/** Closing leaves no neighbour waiting, and none of its units bound. */
export function endTies(incident: Incident, reason: string | undefined): CentreEvent[] {
  const { id, aid = [], loan, offer } = incident;
  const detail = reason?.slice(0, 1000) || "Ohne Angabe eines Grundes abgelehnt.";
  const events = [...aid.flatMap((each) => aidChanged(incident, withoutUnits(each))), ...withdrawHandover(incident)];
  if (offer?.state === "offered")
    events.push({ type: "OfferChanged", incident: id, offer: { ...offer, state: "declined", detail } });
  if (loan?.asks.some(isOpenAsk)) {
    const asks = loan.asks.map((ask): Ask => (isOpenAsk(ask) ? { ...ask, state: "refused", detail } : ask));
    events.push({ type: "LoanChanged", incident: id, loan: { ...loan, asks } });
  }
  return events;
}

/** A neighbour knows an incident by its id, and would go on addressing the one that is closed. */
export function refuseMergingTies(from: Incident, into: Incident): void {
  if (from.loan || into.loan) throw new Refusal("not-now", "Eine Nachbarhilfe lässt sich nicht zusammenführen.");
  if (hasAidUnderWay(from) || openHandover(from)) {
    throw new Refusal(
      "not-now",
      `Zum Einsatz ${from.number} läuft etwas mit einem Nachbarn. Bitte den anderen in ihn übernehmen.`,
    );
  }
}

/** An offer holds the call as it was. It is made afresh, so that nobody accepts, and alarms for, what no longer holds. */
export function renewHandover(incident: Incident, now: Instant): CentreEvent[] {
  const open = openHandover(incident);
  if (!open) return [];
  const serial = (Number.parseInt(open.sharedId.slice(-4), 16) + 1) % 0x10000;
  const sharedId = open.sharedId.slice(0, -4) + serial.toString(16).padStart(4, "0");
  return [
    ...withdrawHandover(incident),
    { type: "HandoverChanged", incident: incident.id, handover: { ...open, sharedId, offeredAt: now } },
  ];
}
