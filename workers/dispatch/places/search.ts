import type { LocationInput } from "../../../schema/commands.ts";
import type { Place, PlacesReply } from "../../../schema/places.ts";
import { distanceKm, zoneAt } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";
import { addressHits } from "./address-hits.ts";
import { readCoordinates } from "./coordinates.ts";
import { BARE, farCaveat, type Hit, MAX_KM_FROM_ZONE, MAX_PLACES } from "./hit.ts";
import { objectHits, zoneHits } from "./named-hits.ts";
import { roadHits } from "./road-hits.ts";
import { placeWords } from "./spelling.ts";
import type { Streets } from "./streets.ts";

function coordinateHits({ plan }: PlanIndex, text: string): Hit[] {
  return readCoordinates(text).flatMap(({ position, caveat: doubt }): Hit | [] => {
    const zone = zoneAt(plan, position);
    if (!(distanceKm(zone.position, position) <= MAX_KM_FROM_ZONE)) return [];
    const caveat = doubt ?? farCaveat(plan, zone, position);
    const label = `${position.lat.toFixed(5)}, ${position.lon.toFixed(5)}`;
    return {
      place: { ...BARE, kind: "coordinates", label, zone: zone.id, position, caveat },
      rank: 0,
      isSure: !caveat,
    };
  });
}

/** Addresses, objects, roads, coordinates and zones for what a dispatcher has typed. */
export function searchPlaces(index: PlanIndex, streets: Streets, typed: string): PlacesReply {
  const text = typed.normalize("NFC").replace(/\s+/g, " ");
  const objects = objectHits(index, text);
  const isObjects = ({ place }: Hit): boolean =>
    objects.some((hit) => hit.isSure && hit.place.zone === place.zone && hit.place.address === place.address);
  const houses = addressHits(index, streets, text).filter((hit) => !isObjects(hit));
  const found = [...coordinateHits(index, text), ...roadHits(index, text), ...objects, ...houses];
  const ranked = [...found, ...zoneHits(index, text, !found.some(({ isSure }) => isSure))].sort(
    (a, b) => a.rank - b.rank,
  );
  const [first, ...others] = ranked
    .slice(0, 2 * MAX_PLACES)
    .filter((hit, at) => ranked.findIndex(({ place }) => place.label === hit.place.label) === at);
  return {
    places: [first ?? [], others]
      .flat()
      .slice(0, MAX_PLACES)
      .map(({ place }) => place),
    isClear: first?.isSure === true && !others.some(({ isSure, rank }) => isSure && rank === first.rank),
  };
}

/** An unknown house in a street that one zone alone has lies there, whatever town its address names. */
function isOnlyStreetOf(text: string, places: Place[]): boolean {
  const houses = places.filter(({ kind }) => kind === "address");
  const street = placeWords(houses[0]?.address?.replace(/ \d.*/, "") ?? "").join("");
  return (
    houses[0] === places[0] &&
    houses.every(({ zone }) => zone === houses[0]?.zone) &&
    placeWords(text).join("").includes(street)
  );
}

/** Gives a location that is only text its zone and position, if there is no doubt about them. */
export function completeLocation(input: LocationInput, search: (text: string) => PlacesReply): LocationInput {
  const text = input.address || input.object;
  if (!text || input.zone || input.listed || input.lat !== undefined || input.lon !== undefined) return input;
  const { places, isClear } = search(text);
  const [place] = places;
  if (!place || place.kind === "zone") return input;
  if (!isClear) return isOnlyStreetOf(text, places) ? { ...input, zone: place.zone } : input;
  if (place.object) return { ...input, address: undefined, listed: place.object };
  const object = input.address ? input.object : undefined;
  return { ...input, zone: place.zone, ...place.position, address: place.address ?? undefined, object };
}
