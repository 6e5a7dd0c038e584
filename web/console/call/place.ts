import type { LocationInput } from "../../../schema/commands.ts";
import type { Location } from "../../../schema/incident.ts";
import { zones } from "../../centre/plan.ts";
import type { PlaceChoice } from "../../search/places.ts";

/** A place as a form holds it. */
export interface TypedPlace {
  placeText: string;
  place: PlaceChoice | null;
  object: string;
  /** Empty for the centre's own area. */
  neighbour: string;
}

export const NO_PLACE: TypedPlace = { placeText: "", place: null, object: "", neighbour: "" };

export function locationOf({ place, object, neighbour }: TypedPlace): LocationInput | null {
  if (!place) return null;
  const { zone, position, address } = place;
  return {
    zone,
    ...position,
    address: address ?? undefined,
    object: object.trim() || undefined,
    neighbour: neighbour || undefined,
  };
}

export function placeLabel({ zone, address, position }: PlaceChoice): string {
  const point = position ? `${position.lat}, ${position.lon}` : zones.value.get(zone)?.name;
  return [address, point].filter(Boolean).join(", ");
}

export function typedPlaceOf({ zone, address, position, object, neighbour }: Location): TypedPlace {
  const middle = zones.value.get(zone)?.position;
  const isMiddle = position.lat === middle?.lat && position.lon === middle.lon;
  const place = { zone, address, position: isMiddle ? null : position };
  return { placeText: placeLabel(place), place, object: object ?? "", neighbour: neighbour?.id ?? "" };
}
