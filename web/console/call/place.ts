import { computed } from "@preact/signals";
import type { LocationInput } from "../../../schema/commands.ts";
import type { Location } from "../../../schema/incident.ts";
import { keysOfObject, nameKey } from "../../../schema/names.ts";
import { plan, zones } from "../../centre/plan.ts";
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
  const { zone, position, address, listed } = place;
  return {
    zone,
    ...position,
    address: address ?? undefined,
    listed,
    object: object.trim() || undefined,
    neighbour: neighbour || undefined,
  };
}

export function placeLabel({ zone, address, position, label }: PlaceChoice): string {
  const point = position && !address ? `${position.lat}, ${position.lon}` : zones.value.get(zone)?.name;
  return label ?? [address, point].filter(Boolean).join(", ");
}

export function typedPlaceOf({ zone, address, position, object, neighbour, listed, unplaced }: Location): TypedPlace {
  if (unplaced) return { ...NO_PLACE, placeText: address ?? "", object: object ?? "" };
  const { name, position: middle } = zones.value.get(zone) ?? {};
  const isMiddle = position.lat === middle?.lat && position.lon === middle.lon;
  // A listed object belongs to the place, so that it goes when the place is corrected.
  const known = plan.value.objects?.find((each) => each.id === listed?.id && object?.startsWith(each.name));
  const place = {
    zone,
    address,
    position: isMiddle ? null : position,
    ...(known && { listed: known.id, label: [known.name, address, name].filter(Boolean).join(", ") }),
  };
  const typedObject = known ? object?.slice(`${known.name}, `.length) : object;
  return { placeText: placeLabel(place), place, object: typedObject ?? "", neighbour: neighbour?.id ?? "" };
}

const objectKeys = computed(() => new Set(plan.value.objects?.flatMap(keysOfObject)));

/** The text under „Objekt“ if the plan lists such an object. Only then can it change a proposal. */
export function listedName(object = ""): string | undefined {
  return objectKeys.value.has(nameKey(object)) ? object : undefined;
}
