import type { Position } from "../../../schema/basics.ts";
import type { House, Place } from "../../../schema/places.ts";
import type { Zone } from "../../../schema/plan.ts";
import { distanceKm, nearestZone } from "../geography.ts";
import { zonesNamed } from "../incidents/location.ts";
import { zoneAround } from "../outlines.ts";
import type { PlanIndex } from "../plan-index.ts";
import { BARE, farCaveat, type Hit, MAX_KM_FROM_ZONE, MAX_PLACES } from "./hit.ts";
import { Fit } from "./spelling.ts";
import type { ListedStreet, StreetMatch, Streets } from "./streets.ts";

/** A zone of the same name that lies farther off is another place. */
const MAX_KM_FROM_NAMESAKE = 8;

/** By outline; else the zone named like its Ortsteil; else the nearest of its municipality, or of all. */
function zoneOf(index: PlanIndex, { locality, municipality }: ListedStreet, position: Position): Zone {
  const isNear = (zone: Zone): boolean => distanceKm(zone.position, position) <= MAX_KM_FROM_NAMESAKE;
  const found = zoneAround(index.plan, position) ?? zonesNamed(index, locality).find(isNear);
  if (found) return found;
  const own = index.plan.zones.filter((zone) => zone.municipality === municipality);
  return nearestZone(own.some(isNear) ? { zones: own } : index.plan, position);
}

/** On the same side of the street, if it has one. */
function nearestHouse(houses: House[], number: string): House | undefined {
  const wanted = Number.parseInt(number, 10);
  const gap = ([other]: House): number => {
    const steps = Math.abs(Number.parseInt(other, 10) - wanted);
    return Number.isNaN(steps) ? Number.MAX_SAFE_INTEGER : steps + (steps % 2) * 4;
  };
  return houses.find(([other]) => other === number) ?? houses.toSorted((a, b) => gap(a) - gap(b))[0];
}

function caveatOf(number: string | null, found: string, houses: number): string | null {
  if (number === null) return houses > 1 ? "Ohne Hausnummer: Mitte der Straße" : null;
  if (number === found) return null;
  return `Hausnummer ${number} unbekannt, Lage ${found ? `von Nr. ${found}` : "der Straße"}`;
}

function hitOf(index: PlanIndex, streets: Streets, { street, number, fit }: StreetMatch): Hit | [] {
  const houses = streets.housesOf(street);
  const house = number === null ? houses[houses.length >> 1] : nearestHouse(houses, number);
  if (!house) return [];
  const [found, lat, lon] = house;
  const zone = zoneOf(index, street, { lat, lon });
  const isOwn = street.area === null || index.areasAround(zone).includes(street.area);
  if (!isOwn || distanceKm(zone.position, { lat, lon }) > MAX_KM_FROM_ZONE) return [];
  const { name, locality, municipality, postcode } = street;
  const line = number === null ? name : `${name} ${number}`;
  const village = [name, municipality].includes(locality) ? "" : locality;
  const caveat = farCaveat(index.plan, zone, { lat, lon }) ?? caveatOf(number, found, houses.length);
  const place: Place = {
    ...BARE,
    kind: number === null ? "street" : "address",
    label: [line, village, `${postcode} ${municipality}`.trim()].filter(Boolean).join(", "),
    zone: zone.id,
    position: { lat, lon },
    address: village && !zonesNamed(index, village).includes(zone) ? `${line}, ${village}` : line,
    caveat,
  };
  return { place, rank: fit + (caveat ? 0.5 : 0), isSure: fit === Fit.exact && caveat === null };
}

export function addressHits(index: PlanIndex, streets: Streets, text: string): Hit[] {
  const matches = streets.matching(text);
  const hits = matches.slice(0, MAX_PLACES).flatMap((match) => hitOf(index, streets, match));
  // One of the streets that were not looked at may have the same house.
  return matches[MAX_PLACES]?.fit === Fit.exact ? hits.map((hit) => ({ ...hit, isSure: false })) : hits;
}
