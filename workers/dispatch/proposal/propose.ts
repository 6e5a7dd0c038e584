import type { Id } from "../../../schema/basics.ts";
import type { Swap } from "../../../schema/commands.ts";
import type { Unit, Zone } from "../../../schema/plan.ts";
import type { Proposal, ProposedNeed, ProposedUnit, Shortfall } from "../../../schema/proposal.ts";
import { amountCarried, type PlanIndex } from "../plan-index.ts";
import type { Chain } from "./chain.ts";
import { amountText, type Coverage, coverageOf } from "./coverage.ts";
import { type Demand, demandOf, LOCAL_NEED } from "./demand.ts";
import { passedOver } from "./passed-over.ts";
import { places } from "./places.ts";
import type { Search, Situation } from "./situation.ts";
import { stationOrder } from "./station-order.ts";
import { walkStations } from "./walk.ts";

function shortfallOf(need: ProposedNeed): Shortfall {
  const missing = need.required - need.covered;
  const text =
    need.kind === "group"
      ? `${need.label}: ${missing} von ${need.required} Einsatzmitteln ohne Ersatz`
      : `Nicht verfügbar: ${amountText(missing, need)}`;
  return { need: need.id, missing, text };
}

function needsOf(demand: Demand, all: Coverage, present: Coverage, isLocalAlarmed: boolean): ProposedNeed[] {
  return demand.requirements.map((need) => {
    if (need.kind === "local") return { ...need, covered: 1, present: isLocalAlarmed ? 1 : 0 };
    const coveredBy = (coverage: Coverage): number => Math.min(need.required, coverage.byNeed.get(need.id) ?? 0);
    return { ...need, covered: coveredBy(all), present: Math.min(coveredBy(all), coveredBy(present)) };
  });
}

/** Whom to send for a chain in a zone. The same plan and situation always give the same proposal. */
export function propose(index: PlanIndex, chain: Chain, zone: Zone, situation: Situation, swap: Swap = {}): Proposal {
  const leftOut = new Set(swap.without?.map((id) => index.requestedUnit(id)));
  const isAvailable = (unit: Unit): boolean =>
    !leftOut.has(unit) && !situation.present.includes(unit) && situation.hindrance(unit) === null;
  const wanted = [...new Set(swap.with)].map((id) => index.requestedUnit(id));
  const added = wanted.filter(isAvailable);
  const isLocalAlarmed = situation.alarmedStations.includes(zone.localStation);
  const search: Search = {
    ...places(index, zone, situation),
    withoutLocal: situation.withoutLocal === true,
    wantsLocal: !isLocalAlarmed && !situation.withoutLocal,
    index,
    zone,
    needs: chain.needs,
    order: stationOrder(index, zone),
    given: [...situation.present, ...added],
    isFree: (unit: Unit): boolean => !added.includes(unit) && isAvailable(unit),
    carried: (unit, equipment): number => amountCarried(unit, equipment, situation.lacking?.get(unit.id)),
  };

  const demand = demandOf(search);
  const walk = walkStations(search, demand);
  const coverage = coverageOf(search, demand, [...search.given, ...walk.taken]);
  const needs = needsOf(demand, coverage, coverageOf(search, demand, situation.present), isLocalAlarmed);

  const units = [...walk.taken, ...added].map((unit): ProposedUnit => {
    const { covers = {}, reasons = [], brings = [] } = coverage.byUnit.get(unit) ?? {};
    return {
      id: unit.id,
      station: unit.station,
      reasons: [added.includes(unit) ? "Zusätzlich gewählt" : null, ...reasons, search.whereabouts(unit)].filter(
        (reason) => reason !== null,
      ),
      covers,
      ...(brings.length > 0 && { brings }),
      arrivalSeconds: Math.round(search.arrivalOf(unit)),
    };
  });
  // The local brigade is alarmed even with every vehicle signed off (AAO Landkreis Cham, section 3).
  const stations = new Set<Id>([
    ...(search.wantsLocal ? [zone.localStation] : []),
    ...units.map((unit) => unit.station),
  ]);

  const remarks = chain.remark === null ? [] : [chain.remark];
  const comesFromAfar = (unit: Unit): boolean =>
    unit.station === zone.localStation && search.placeOf(unit) !== unit.station;
  const sendsVehicle = coverage.byNeed.has(LOCAL_NEED) || [...walk.taken, ...added].some(comesFromAfar);
  if (search.wantsLocal && !situation.byCommander && !sendsVehicle) {
    remarks.push(`${index.stations.nameOf(zone.localStation)} stellt kein Fahrzeug und wird trotzdem alarmiert.`);
  }
  for (const unit of wanted) {
    const hindrance = situation.hindrance(unit);
    if (hindrance !== null) remarks.push(`${unit.name} ist nicht verfügbar: ${hindrance}.`);
  }

  return {
    keyword: chain.id,
    zone: zone.id,
    order: search.order.slice(0, walk.stationsAsked),
    stations: [...stations],
    needs,
    units,
    passedOver: passedOver(search, situation, demand, walk),
    shortfalls: needs.filter((need) => need.covered < need.required).map(shortfallOf),
    measures: chain.measures,
    traits: chain.traits ?? [],
    remarks,
  };
}
