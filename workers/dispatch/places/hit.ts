import type { Position } from "../../../schema/basics.ts";
import type { Place } from "../../../schema/places.ts";
import type { Plan, Zone } from "../../../schema/plan.ts";
import { distanceKm } from "../geography.ts";
import { zoneAround } from "../outlines.ts";

export const MAX_PLACES = 8;
/** Farther than this from every zone, a place is none of this centre's. */
export const MAX_KM_FROM_ZONE = 30;

/** The lower `rank`, the better. A sure hit is what was typed, without a slip or a guess. */
export type Hit = { place: Place; rank: number; isSure: boolean };

export const BARE: Pick<Place, "position" | "address" | "object" | "caveat"> = {
  position: null,
  address: null,
  object: null,
  caveat: null,
};

/** Past this, a place more likely lies in a neighbour's area than in the zone. */
const DOUBTFUL_KM = 10;

export function farCaveat(plan: Plan, zone: Zone, position: Position): string | null {
  const km = distanceKm(zone.position, position);
  if (km <= DOUBTFUL_KM || zoneAround(plan, position)) return null;
  return `${Math.round(km)} km von ${zone.name} entfernt, vielleicht außerhalb des Gebiets`;
}
