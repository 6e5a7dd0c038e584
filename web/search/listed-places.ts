import type { Place, PlacesReply } from "../../schema/places.ts";
import type { PlaceChoice } from "./places.ts";
import type { Found } from "./ranking.ts";

function choiceOf({ kind, label, zone, position, address, object, caveat }: Place): PlaceChoice {
  return {
    zone,
    position,
    address,
    ...(kind !== "coordinates" && { label }),
    ...(object && { listed: object }),
    ...(caveat && { caveat }),
  };
}

/**
 * Joins what the service knows of addresses, objects, roads and outlines to the zones that the console found by itself.
 * Null if it adds nothing. The console's own hit stays clear only while no listed place speaks for another zone, or for an object.
 */
export function withListedPlaces(own: Found<PlaceChoice>, { places, isClear }: PlacesReply): Found<PlaceChoice> | null {
  const listed = places.filter(({ kind }) => kind !== "zone").map(choiceOf);
  if (listed.length === 0) return null;
  // The console knows only the nearest centre for coordinates.
  const zones = own.hits.filter(({ position }) => position === null);
  const isZoneMeant = places[0]?.kind === "zone";
  if (isClear && !isZoneMeant) return { hits: [...listed, ...zones], isClear };
  const staysClear =
    own.isClear &&
    zones.length > 0 &&
    ((isZoneMeant && isClear) || listed.every((hit) => hit.zone === zones[0]?.zone && !hit.listed));
  return staysClear || isZoneMeant
    ? { hits: [...zones.slice(0, 1), ...listed, ...zones.slice(1)], isClear: staysClear }
    : { hits: [...listed, ...zones], isClear: false };
}
