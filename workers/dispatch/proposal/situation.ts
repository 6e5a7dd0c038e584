import type { Id } from "../../../schema/basics.ts";
import type { Need, Unit, Zone } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";

/** The live state, as far as a proposal depends on it. */
export interface Situation {
  /** Why the unit cannot go, or null if it can. */
  hindrance(unit: Unit): string | null;
  /** Units at work on the incident. */
  present: readonly Unit[];
  alarmedStations: readonly Id[];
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
  /** Present or added by the dispatcher: these count before any station is asked. */
  given: readonly Unit[];
  /** Available, not given, and not left out by the dispatcher. */
  isFree(unit: Unit): boolean;
}
