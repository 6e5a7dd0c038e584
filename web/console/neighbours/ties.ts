import type { Aid, AidUnit, Ask } from "../../../schema/aid.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import { openHandover } from "../../../schema/ties.ts";
import { plan } from "../../centre/plan.ts";
import { joined } from "../../components/wording.ts";
import { unitsAtWork } from "../incidents/assignments.ts";

export function neighbourName(id: string): string {
  return plan.value.neighbours.find((each) => each.id === id)?.name ?? "Frühere Nachbarleitstelle";
}

export function isOpenAsk({ state }: Ask): boolean {
  return state === "asked" || state === "waiting";
}

export function askText({ units, text }: Ask): string {
  return joined(units.map(({ name }) => name).join(", "), text && `„${text}“`);
}

/** In words, each open request and each unit at work that `counts`. */
export function underWay(aid: Aid[] = [], counts = (_: AidUnit): boolean => true): string[] {
  return aid.flatMap((each) => [
    ...each.asks.filter(isOpenAsk).map(askText),
    ...unitsAtWork(each)
      .filter(counts)
      .map(({ name }) => name),
  ]);
}

export function aidNotArrived({ aid }: Incident): string[] {
  return underWay(aid, ({ onSceneAt }) => onSceneAt === null);
}

export function isOnOffer({ offer }: Incident): boolean {
  return offer?.state === "offered";
}

function isLedHere(incident: Incident): boolean {
  const { kind, handovers } = incident;
  return kind !== "cover" && kind !== "aid" && !isOnOffer(incident) && handovers?.at(-1)?.state !== "accepted";
}

export function whoCanHelp(incident: Incident): Neighbour[] {
  return isLedHere(incident) ? plan.value.neighbours.filter(({ centre }) => centre) : [];
}

export function whoCanTakeOver(incident: Incident): Neighbour[] {
  if (!isLedHere(incident) || openHandover(incident)) return [];
  return plan.value.neighbours.filter(({ centre, oid }) => centre ?? oid);
}

export function whoKnows({ aid = [], loan, offer, handovers = [] }: Incident): Neighbour[] {
  const tied = [...aid, loan, offer, ...handovers].map((tie) => tie?.neighbour);
  return plan.value.neighbours.filter(({ id, centre, oid }) => (centre ?? oid) && tied.includes(id));
}

/** A neighbour would go on addressing the incident that merging closes. */
export function canBeMerged(incident: Incident): boolean {
  const { kind, aid } = incident;
  return kind !== "cover" && kind !== "aid" && underWay(aid).length === 0 && !openHandover(incident);
}
