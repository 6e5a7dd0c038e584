import type { Handover } from "../../../schema/aid.ts";
import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { keywordNameOf, plainKeywordName } from "../../../schema/exercise-name.ts";
import type { Call, Incident } from "../../../schema/incident.ts";
import type { NeighbourMessageOf, SharedCall } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import { openHandover } from "../../../schema/ties.ts";
import { type Context, inSequence, requestedOpenIncident } from "../context.ts";
import { nearestZone } from "../geography.ts";
import { resolveLocation } from "../incidents/location.ts";
import { incidentOpened } from "../incidents/open-incident.ts";
import { chainOfCall } from "../proposal/live-proposal.ts";
import { Refusal } from "../refusal.ts";
import { dropErrands, raiseErrand } from "../tasks/errands.ts";
import { earliest } from "../time.ts";
import { hasAidUnderWay } from "./aid-progress.ts";
import { requestedPartner } from "./directory.ts";
import { endTies, withdrawHandover } from "./release.ts";
import { ownCallOf } from "./shared-call.ts";

const MAX_HANDOVERS = 20;

/** Apart from the centre's own ids, which a partner could otherwise name. */
export function offerId(sharedId: string): Id {
  return `offer-${sharedId.toLowerCase()}`;
}

export function handOver(context: Context, id: Id, reference: string, sharedId: string): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  const neighbour = requestedPartner(context.index, reference).id;
  if (incident.kind === "cover" || incident.kind === "aid" || incident.offer?.state === "offered") {
    throw new Refusal("not-now", "Übergeben lässt sich nur ein Einsatz, den diese Leitstelle führt.");
  }
  if (openHandover(incident) || incident.handovers?.at(-1)?.state === "accepted") {
    throw new Refusal("not-now", `Der Einsatz ${incident.number} ist schon angeboten oder übergeben.`);
  }
  if ((incident.handovers?.length ?? 0) >= MAX_HANDOVERS) throw new Refusal("too-many", "Bitte telefonisch übergeben.");
  const handover: Handover = {
    neighbour,
    sharedId,
    state: "offered",
    offeredAt: context.now,
    number: null,
    detail: null,
  };
  return [{ type: "HandoverChanged", incident: id, handover }];
}

function unlessRefused<Value>(find: () => Value): Value | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** What the own plan cannot place or name never keeps the incident from a dispatcher. */
function adopt(context: Context, shared: SharedCall): { call: Call; doubts: string[] } {
  const { index } = context;
  const found = unlessRefused(() => resolveLocation(index, shared.position ?? { address: shared.label }));
  const zone = found ? index.zones.get(found.zone) : nearestZone(index.plan, shared.position);
  // The sender names the place by its own zones.
  const label = found && !shared.label.includes(zone.name) ? `${shared.label}, bei ${zone.name}` : shared.label;
  const call = ownCallOf({ ...shared, label }, zone, null);
  const keyword = unlessRefused(() => index.keyword(plainKeywordName(shared)));
  const named = keyword
    ? { ...call, keyword: keyword.id, keywordName: keywordNameOf(keyword.name, call.exercise) }
    : call;
  return {
    call: {
      ...named,
      traits: chainOfCall(context, named).traits ?? [],
      calledAt: earliest([call.calledAt, context.now]) ?? context.now,
    },
    doubts: [
      ...(keyword ? [] : [`„${shared.keywordName}“ ist hier kein Stichwort: bitte eines wählen`]),
      ...(found ? [] : [`Der Ort „${shared.label}“ liegt in keinem Schutzbereich: bitte vor dem Alarm berichtigen`]),
    ],
  };
}

function tell({ state }: Context, { id }: Incident, cause: string, text: string): CentreEvent[] {
  return raiseErrand(state, { kind: "incident", id }, { kind: "neighbour-note", cause, text });
}

function hearWithdrawal(context: Context, neighbour: Neighbour, id: Id): CentreEvent[] {
  const incident = context.state.incident(id);
  if (!incident?.offer || incident.offer.neighbour !== neighbour.id) return [];
  if (incident.offer.state === "accepted") {
    return tell(
      context,
      incident,
      "withdrawn",
      `${neighbour.name} wollte die Übergabe zurückziehen: telefonisch klären, wer führt`,
    );
  }
  if (incident.offer.state !== "offered") return [];
  return [
    { type: "OfferChanged", incident: id, offer: { ...incident.offer, state: "withdrawn" } },
    ...endTies({ ...incident, offer: undefined }, undefined),
    ...dropErrands(incident, () => true),
    ...(incident.alarmedAt === null
      ? [{ type: "IncidentClosed", incident: id, reason: "Übergabe zurückgezogen" } as const]
      : []),
  ];
}

/** A withdrawal that overtakes its offer opens and closes the incident, so that the offer finds it settled. */
export function hearOffer(context: Context, neighbour: Neighbour, message: NeighbourMessageOf<"offer">): CentreEvent[] {
  const { sharedId, number, offeredAt, withdrawn } = message;
  const id = offerId(sharedId);
  if ((context.state.incident(id)?.offer?.neighbour ?? neighbour.id) !== neighbour.id) {
    throw new Refusal("not-now", "Die Kennung dieser Übergabe ist schon vergeben.");
  }
  const open = (): CentreEvent[] => {
    const { call, doubts } = adopt(context, message.call);
    const offer: Handover = { neighbour: neighbour.id, sharedId, state: "offered", offeredAt, number, detail: null };
    const owner = { kind: "incident", id } as const;
    const errands = doubts.map((text, place): CentreEvent[] =>
      withdrawn ? [] : raiseErrand(context.state, owner, { kind: "check-keyword", cause: `offer-${place}`, text }),
    );
    return [
      incidentOpened(context, id, "call", call),
      { type: "OfferChanged", incident: id, offer },
      ...errands.flat(),
    ];
  };
  return inSequence(context, [
    (): CentreEvent[] => (context.state.incident(id) ? [] : open()),
    (next): CentreEvent[] => (withdrawn ? hearWithdrawal(next, neighbour, id) : []),
  ]);
}

/** The sender's incident ends with the acceptance, unless own units are on it. */
export function hearAnswer(
  context: Context,
  neighbour: Neighbour,
  {
    sharedId,
    accepted,
    number,
    detail,
  }: Pick<NeighbourMessageOf<"offer-answer">, "sharedId" | "accepted" | "number" | "detail">,
): CentreEvent[] {
  const incident = incidentHandedOver(context, sharedId);
  const before = incident?.handovers?.find((each) => each.sharedId === sharedId && each.neighbour === neighbour.id);
  if (!incident || !before || before.state === "accepted" || (!accepted && before.state !== "offered")) return [];
  const { id } = incident;
  const handover: Handover = { ...before, state: accepted ? "accepted" : "declined", number, detail };
  const changed: CentreEvent = { type: "HandoverChanged", incident: id, handover };
  if (!accepted) return [changed];
  if (before.state !== "offered") {
    return [
      changed,
      ...withdrawHandover(incident),
      ...tell(
        context,
        incident,
        sharedId,
        `${neighbour.name} hat den Einsatz doch übernommen: telefonisch klären, wer führt`,
      ),
    ];
  }
  if (
    incident.assignments.some(({ releasedAt }) => !releasedAt) ||
    incident.jobs.length > 0 ||
    hasAidUnderWay(incident)
  ) {
    return [
      changed,
      ...tell(context, incident, sharedId, `${neighbour.name} führt jetzt den Einsatz: den eigenen Kräften durchsagen`),
    ];
  }
  return [changed, { type: "IncidentClosed", incident: id, reason: `An ${neighbour.name} übergeben` }];
}

export function incidentHandedOver({ state }: Context, sharedId: string): Incident | undefined {
  const id = state.centre.handedOver?.find((each) => each.sharedId === sharedId)?.incident;
  if (id !== undefined) return state.incident(id);
  return state.liveIncidents().find(({ handovers }) => handovers?.some((each) => each.sharedId === sharedId));
}
