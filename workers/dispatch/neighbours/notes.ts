import type { Id } from "../../../schema/basics.ts";
import type { TellNeighbour } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { NeighbourMessageOf } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import { type Context, requestedIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { requestedPartner } from "./directory.ts";
import { incidentHandedOver, offerId } from "./handover.ts";
import { loanId } from "./lend.ts";

/** The names under which this neighbour knows the incident, the latest tie first. */
function namesAt({ id, aid = [], loan, offer, handovers = [] }: Incident, neighbour: Id): Id[] {
  const ties = [
    ...[...handovers.toReversed(), ...(offer ? [offer] : [])].map((each) => ({ ...each, about: each.sharedId })),
    ...(loan ? [{ ...loan, about: loan.incident }] : []),
    ...aid.map((each) => ({ ...each, about: id })),
  ];
  return ties.filter((tie) => tie.neighbour === neighbour).map(({ about }) => about);
}

export function tellNeighbour({ state, index }: Context, id: Id, { centre, text }: TellNeighbour): CentreEvent[] {
  const neighbour = requestedPartner(index, centre);
  const [about] = namesAt(requestedIncident(state, id), neighbour.id);
  if (about === undefined) throw new Refusal("not-now", `${neighbour.name} kennt diesen Einsatz nicht.`);
  return [{ type: "NeighbourTold", incident: id, neighbour: neighbour.id, about, text }];
}

function incidentMeant(context: Context, neighbour: Neighbour, about: Id): Incident | undefined {
  const { state } = context;
  const candidates = [
    state.incident(about),
    state.incident(loanId(neighbour, about)),
    state.incident(offerId(about)),
    incidentHandedOver(context, about),
  ];
  return candidates.find((incident) => incident && namesAt(incident, neighbour.id).includes(about));
}

export function hearNote(
  context: Context,
  neighbour: Neighbour,
  { about, id, text }: NeighbourMessageOf<"note">,
): CentreEvent[] {
  const incident = incidentMeant(context, neighbour, about);
  if (!incident) throw new Refusal("unknown-incident", "Diesen Einsatz kennt die andere Leitstelle nicht.");
  if (incident.heardNotes?.includes(id)) return [];
  const isMoot =
    incident.state === "closed" && (incident.offer?.state === "withdrawn" || incident.offer?.state === "declined");
  const errand = { kind: "neighbour-note", cause: id, text: `${neighbour.name}: ${text}` } as const;
  return [
    { type: "NeighbourHeard", incident: incident.id, neighbour: neighbour.id, note: id, text },
    ...(isMoot ? [] : raiseErrand(context.state, { kind: "incident", id: incident.id }, errand)),
  ];
}

export function failNote(
  context: Context,
  neighbour: Neighbour,
  { about, id, text }: NeighbourMessageOf<"note">,
  detail: string,
): CentreEvent[] {
  const incident = incidentMeant(context, neighbour, about);
  const errand = {
    kind: "neighbour-note",
    cause: `unsent-${id}`,
    text: `Nicht bei ${neighbour.name} angekommen: „${text}“. ${detail}`,
  } as const;
  return incident ? raiseErrand(context.state, { kind: "incident", id: incident.id }, errand) : [];
}
