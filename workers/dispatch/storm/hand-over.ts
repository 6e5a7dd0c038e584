import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Incident, Location } from "../../../schema/incident.ts";
import { isUnderWay, liesWithKez } from "../../../schema/storm.ts";
import { type Context, requestedOpenIncident } from "../context.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { districtOf, hasStormWork, isLent, requestedStorm, type StormJob } from "./district.ts";

/** "Hauptstraße 12a, 93413 Cham" in the zone Cham is "Hauptstraße, Cham". */
export function suggestedBundle(index: PlanIndex, { address, zone }: Location): string {
  const place = index.zones.nameOf(zone);
  const street = (address?.split(",")[0] ?? "")
    .replace(/\s+/g, " ")
    // The number of a road such as "B 20" or "St 2146" is its name.
    .replace(/(?<=\p{L}{3}\.?) ?\d+ ?\p{L}?( ?[-/–] ?\d+ ?\p{L}?)?$/u, "")
    .replace(/(s)tr(\.|asse)?$/i, "$1traße")
    .trim();
  return street === "" || street === place ? place : `${street}, ${place}`;
}

export function isTimeCritical({ priority, traits }: Incident): boolean {
  return priority < 3 || traits.includes("fire-alarm-system");
}

/** Why a KEZ cannot have it (Dienstanweisung ILS Donau-Iller, 5.11.1), or null if it can. */
export function obstacleToSending({ index }: Context, incident: Incident, district: Id): string | null {
  if (districtOf(index, incident.location) !== district) return "liegt nicht in diesem Landkreis";
  if (isTimeCritical(incident)) return "ist zeitkritisch";
  if (incident.keyword !== null && index.keyword(incident.keyword).ambulance !== null)
    return "braucht den Rettungsdienst";
  if (incident.kind !== "call" || incident.alarmedAt !== null) return "hat schon Kräfte der Leitstelle";
  const isOpenTie = [incident.offer, incident.handovers?.at(-1)].some((tie) => tie?.state === "offered");
  return isOpenTie || incident.aid?.length ? "wird mit einer Nachbarleitstelle bearbeitet" : null;
}

export function sentToKez({ index }: Context, { id, number, location }: Incident, district: Id): CentreEvent {
  const [year = 0, count = 0] = number.split("-").map(Number);
  const bundle = suggestedBundle(index, location);
  return { type: "SentToKez", incident: id, district, bundle, rank: year * 1_000_000 + count };
}

export function sendToKez(context: Context, district: Id, ids: Id[]): CentreEvent[] {
  requestedStorm(context, district);
  return [...new Set(ids)].flatMap((id) => {
    const incident = requestedOpenIncident(context.state, id);
    const obstacle = obstacleToSending(context, incident, district);
    if (obstacle) throw new Refusal("not-now", `Nichts wurde abgegeben. Der Einsatz ${incident.number} ${obstacle}.`);
    return liesWithKez(incident.storm) ? [] : [sentToKez(context, incident, district)];
  });
}

/** Before an incident loses its unit, whatever that has done there goes into the record. */
export function recordWork({ index }: Context, { id, storm }: StormJob): CentreEvent[] {
  const unit = storm.unit !== null && (storm.enRouteAt ?? storm.onSceneAt) ? index.units.find(storm.unit) : undefined;
  return unit ? [{ type: "WorkRecorded", incident: id, unit: unit.id, station: unit.station }] : [];
}

/** A unit that is on its way there or at the scene stays on the incident, and so is the centre's again too. */
export function giveBack(
  context: Context,
  job: StormJob,
  state: EventOf<"ReturnedFromKez">["state"],
  text: string | null = null,
): CentreEvent[] {
  const { id, storm } = job;
  const returned = { type: "ReturnedFromKez", incident: id, state, text } as const;
  const live = storm.unit === null ? undefined : context.state.unit(storm.unit);
  const isThere = live?.condition === "en-route" || live?.condition === "on-scene";
  if (!live?.incident || !isThere || !isUnderWay(storm) || !isLent(context, storm.district, live.id)) {
    return [...recordWork(context, job), { ...returned, unit: null }];
  }
  const unit = context.index.units.get(live.id);
  const word = `${unit.name} durchsagen: ${job.location.label} ist jetzt zeitkritisch, es führt die Leitstelle`;
  const errand = { kind: "pass-on", cause: `storm-${job.revision}`, text: word } as const;
  return [
    { ...returned, state: state === "left-over" ? "taken-back" : state, unit: unit.id },
    { type: "UnitReleased", incident: live.incident, unit: unit.id, release: "reassigned" },
    { type: "UnitBooked", incident: id, unit: unit.id, station: unit.station, booking: "resumed" },
    ...(state === "danger" ? raiseErrand(context.state, { kind: "incident", id }, errand) : []),
  ];
}

/** With the KEZ, or left over from a storm: either way it has no deadlines of its own. */
export function isSetAside(incident: Incident | undefined): boolean {
  return incident?.state === "open" && (liesWithKez(incident.storm) || incident.storm?.state === "left-over");
}

export function takeBack(context: Context, district: Id, ids: Id[]): CentreEvent[] {
  return [...new Set(ids)].flatMap((id) => {
    const incident = requestedOpenIncident(context.state, id);
    if (!hasStormWork(incident) || incident.storm.district !== district) {
      throw new Refusal("not-now", `Der Einsatz ${incident.number} liegt nicht bei dieser KEZ.`);
    }
    return isSetAside(incident) ? giveBack(context, incident, "taken-back") : [];
  });
}
