import type { Place } from "../../../schema/places.ts";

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
