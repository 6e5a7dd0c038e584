import type { Id } from "../../../schema/basics.ts";
import type { Propose, Swap, Want } from "../../../schema/commands.ts";
import type { Call, Incident } from "../../../schema/incident.ts";
import type { Need, Unit, Zone } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import type { Context } from "../context.ts";
import { resolveLocation } from "../incidents/location.ts";
import { zoneOfIncident } from "../incidents/zone-of-incident.ts";
import { wasAskedFor } from "../neighbours/aid-progress.ts";
import { widenedIndex } from "../neighbours/guests.ts";
import type { PlanIndex } from "../plan-index.ts";
import { exerciseWarnings, exercisingWarnings } from "../readiness/exercises.ts";
import { Refusal } from "../refusal.ts";
import { type Chain, chainFor, chainOfNeeds } from "./chain.ts";
import { equalNeeds } from "./equal-needs.ts";
import { situationOf } from "./live-situation.ts";
import { propose } from "./propose.ts";
import { ALL_AT_HOME, type Situation } from "./situation.ts";

/** A want whose `request` has been read into needs. */
export type Wish = Want & { needs?: Need[] };

export function purposeOf({ needs, named, replace }: Wish): "chain" | "request" | "replacement" {
  if (replace?.length) return "replacement";
  return needs || named?.length ? "request" : "chain";
}

export function chainOfCall(
  { state, index, now }: Context,
  call: Pick<Call, "keyword" | "phrase" | "location">,
): Chain {
  if (call.keyword === null) return chainOfNeeds([]);
  const { listed, unplaced } = call.location;
  const zone = unplaced ? "" : call.location.zone;
  const occasion = { phrase: call.phrase, zone, object: listed?.id, now, exceptional: state.centre.exceptional };
  return chainFor(index.plan, index.keyword(call.keyword), occasion);
}

function withOwners({ guests }: Context, proposal: Proposal): Proposal {
  if (!guests) return proposal;
  const units = proposal.units.map((unit) => {
    const owner = guests.units.get(unit.id)?.neighbour;
    return owner ? { ...unit, neighbour: owner.id, reasons: [...unit.reasons, `Nachbarhilfe: ${owner.name}`] } : unit;
  });
  return { ...proposal, units };
}

function withWarnings(context: Context, proposal: Proposal): Proposal {
  const warnings = [...exerciseWarnings(context, proposal.zone), ...exercisingWarnings(context, proposal.zone)];
  return warnings.length > 0 ? { ...proposal, warnings } : proposal;
}

function proposeAmong(context: Context, among: PlanIndex, situation: Situation, request: Propose): Proposal {
  const { index } = context;
  const { keyword, phrase } = index.callFor(request.keyword);
  const location = resolveLocation(index, request.location);
  const chain = chainOfCall(context, { keyword: keyword.id, phrase: request.phrase || phrase, location });
  const withoutLocal = location.neighbour !== null;
  return propose(among, chain, index.zones.get(location.zone), { ...situation, withoutLocal }, request);
}

export function proposeForCall(context: Context, request: Propose): Proposal {
  const proposal = proposeAmong(context, widenedIndex(context), situationOf(context), request);
  return withWarnings(context, withOwners(context, proposal));
}

/** The live proposal says where units are and why, also beyond a planner's district. */
export function proposeForPlanner(context: Context, request: Propose): Proposal {
  return proposeAmong(context, context.index, ALL_AT_HOME, request);
}

function unitsToReplace(context: Context, incident: Incident, ids: string[] = []): Unit[] {
  return [...new Set(ids)].map((id) => {
    const unit = widenedIndex(context).requestedUnit(id);
    if (incident.assignments.some((assignment) => assignment.unit === id) || wasAskedFor(incident, id)) return unit;
    throw new Refusal("not-now", `${unit.name} war nicht für den Einsatz ${incident.number} alarmiert.`);
  });
}

export function chainOfWish(context: Context, incident: Incident, wish: Wish): Chain {
  const chain = chainOfCall(context, incident);
  if (purposeOf(wish) === "chain") return chain;
  const lost = unitsToReplace(context, incident, wish.replace);
  return chainOfNeeds([...(wish.needs ?? []), ...equalNeeds(widenedIndex(context), lost, chain.needs)]);
}

function barredStations(context: Context, incident: Incident, wish: Wish): Map<Id, string> {
  const lost = unitsToReplace(context, incident, wish.replace);
  const barred = new Map(lost.map((unit) => [unit.station, "Ersatz stellt die nächste Feuerwehr"]));
  if (!wish.byCommander) return barred;
  if (incident.location.unplaced)
    throw new Refusal("not-now", "Ohne Einsatzort gibt es keinen örtlichen Kommandanten.");
  if (!incident.traits.includes("commander-suffices")) {
    throw new Refusal("not-now", "Bei diesem Stichwort genügt es nicht, den Kommandanten zu verständigen.");
  }
  return barred.set(context.index.zones.get(incident.location.zone).localStation, "Der Kommandant wird verständigt");
}

/** Neither a Gebietsabsicherung nor a place in a neighbour's area calls for one. An unknown place has none. */
function hasLocalBrigade({ kind, location }: Incident): boolean {
  return kind !== "cover" && location.neighbour === null && !location.unplaced;
}

/** Nobody is proposed until the dispatcher has given a lead by choosing one unit. */
function unplacedChain(chain: Chain, lead: Zone | null): Chain {
  const advice = lead ? `Vorgeschlagen wird wie für ${lead.name}` : "Ort nachtragen oder ein Einsatzmittel hinzufügen";
  const remark = [`Der Einsatzort ist nicht gefunden. ${advice}.`, chain.remark].filter(Boolean).join(" ");
  return { ...chain, needs: lead ? chain.needs : [], remark };
}

/** Whether the next alarm must include the local brigade. */
export function lacksLocalBrigade({ index }: Context, incident: Incident): boolean {
  const { localStation } = zoneOfIncident(index, incident);
  return hasLocalBrigade(incident) && !incident.stations.some(({ station }) => station === localStation);
}

/**
 * What the incident's chain asks for beyond the units that are on it. A request or a replacement comes on top of
 * those units instead, except that a Dispogruppe's members are not asked for twice.
 */
export function proposeForIncident(context: Context, incident: Incident, wish: Wish = {}, swap: Swap = {}): Proposal {
  const { index } = context;
  const chain = chainOfWish(context, incident, wish);
  const situation = situationOf(context, incident, barredStations(context, incident, wish));
  situation.byCommander = wish.byCommander;
  if (purposeOf(wish) === "chain") {
    situation.withoutLocal = !hasLocalBrigade(incident);
  } else {
    const members = chain.needs.flatMap((need) => (need.kind === "group" ? index.groups.get(need.group).members : []));
    situation.alongside = situation.present;
    situation.present = situation.present.filter(({ id }) => members.includes(id));
    situation.withoutLocal = !lacksLocalBrigade(context, incident);
  }
  // A unit that covers an area is available, but not to that same cover.
  const bound =
    incident.kind === "cover" ? incident.assignments.filter((each) => !each.releasedAt).map(({ unit }) => unit) : [];
  const choice = { with: [...(wish.named ?? []), ...(swap.with ?? [])], without: [...bound, ...(swap.without ?? [])] };
  const chosen = index.units.find(choice.with[0] ?? "")?.station;
  const zone = zoneOfIncident(index, incident, chosen);
  const hasLead = chosen !== undefined || incident.stations.length > 0;
  const asked = incident.location.unplaced ? unplacedChain(chain, hasLead ? zone : null) : chain;
  const proposal = withOwners(context, propose(widenedIndex(context), asked, zone, situation, choice));
  return incident.alarmedAt || incident.location.unplaced ? proposal : withWarnings(context, proposal);
}

/** Whether the chain asks for more than has been sent. Units that have done their work and gone home count. */
export function asksForMore(context: Context, incident: Incident): boolean {
  const { index } = context;
  const situation = situationOf(context, incident);
  const served = incident.assignments
    .filter(({ onSceneAt, defect }) => onSceneAt && !defect)
    .flatMap(({ unit }) => index.units.find(unit) ?? []);
  situation.present = [...new Set([...situation.present, ...served])];
  situation.withoutLocal = !hasLocalBrigade(incident);
  return (
    propose(widenedIndex(context), chainOfCall(context, incident), zoneOfIncident(index, incident), situation).stations
      .length > 0
  );
}
