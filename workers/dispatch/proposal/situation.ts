import type { Id, Position } from "../../../schema/basics.ts";
import type { Need, Unit, Zone } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";

/** The live state, as far as a proposal depends on it. */
export interface Situation {
  /** Why the unit cannot go, or null if it can. */
  hindrance(unit: Unit): string | null;
  /** Units at work on the incident. */
  present: readonly Unit[];
  /** Units at work on the incident that do not count here, and are not worth a word either. */
  alongside?: readonly Unit[];
  alarmedStations: readonly Id[];
  /** By unit, the equipment that is signed off. */
  lacking?: ReadonlyMap<Id, Record<Id, number>>;
  /** No local brigade is called for: the place is a neighbour's, or only an addition is sought. */
  withoutLocal?: boolean;
  /** The local Kommandant is told instead of the brigade. */
  byCommander?: boolean;
  /** Units that cover another station's zone, and count from there. */
  standsAt?: ReadonlyMap<Unit, Id>;
  /** Units that count from where they are, whatever their station or cover. */
  positions?: ReadonlyMap<Unit, Position>;
}

export const ALL_AT_HOME: Situation = { hindrance: (): null => null, present: [], alarmedStations: [] };

/** All that the steps of one proposal work from. */
export interface Search {
  index: PlanIndex;
  zone: Zone;
  needs: readonly Need[];
  order: readonly Id[];
  /** The local brigade has yet to be alarmed. */
  wantsLocal: boolean;
  withoutLocal: boolean;
  /** The station with which a unit is asked, and the units that are asked with a station. */
  placeOf(unit: Unit): Id;
  unitsAt(station: Id): readonly Unit[];
  /** Estimated seconds until it is in the zone. */
  arrivalOf(unit: Unit): number;
  /** In words, for a unit that counts from its position. */
  whereabouts(unit: Unit): string | null;
  /** Present or added by the dispatcher: these count before any station is asked. */
  given: readonly Unit[];
  /** Available, not given, and not left out by the dispatcher. */
  isFree(unit: Unit): boolean;
  carried(unit: Unit, equipment: Id): number;
}
