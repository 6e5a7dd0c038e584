import type { Position } from "../../schema/basics.ts";
import { DIRECTION } from "../../schema/names.ts";
import type { Zone } from "../../schema/plan.ts";
import { compareRank, createRanking, type Found, found, Match, type Ranked } from "./ranking.ts";

const KM_PER_DEGREE = 111.2;
/** Farther from every zone than this, coordinates are more likely mistyped than meant. */
const FARTHEST_KM = 30;
const MOST_WORDS_IN_A_PLACE = 4;

export interface PlaceChoice {
  /** With coordinates, the nearest zone. */
  zone: string;
  address: string | null;
  position: Position | null;
  /** For what the service found: its own words for it, the id of one of the plan's objects, and any doubt. */
  label?: string;
  listed?: string;
  caveat?: string;
}

interface Reading {
  place: string;
  address: string;
  /** The weakest match to believe: "Chamer Straße" must not lead to Chamerau. */
  weakest: number;
}

const DEGREES = String.raw`(-?\d{1,3}[.,]\d+)\s*°?\s*`;
const COORDINATES = new RegExp(String.raw`^N?\s*${DEGREES}N?[\s,;/]+[EO]?\s*${DEGREES}[EO]?$`, "i");

function positionIn(text: string): Position | null {
  const [lat, lon] = (COORDINATES.exec(text)?.slice(1) ?? []).map((part) => Number(part.replace(",", ".")));
  return lat === undefined || lon === undefined ? null : { lat, lon };
}

function distanceKm(a: Position, b: Position): number {
  return KM_PER_DEGREE * Math.hypot(a.lat - b.lat, (a.lon - b.lon) * Math.cos((a.lat * Math.PI) / 180));
}

function atPosition(zones: Zone[], position: Position): Found<PlaceChoice> {
  const [nearest] = zones.toSorted((a, b) => distanceKm(position, a.position) - distanceKm(position, b.position));
  if (!nearest || distanceKm(position, nearest.position) > FARTHEST_KM) return { hits: [], isClear: false };
  return { hits: [{ zone: nearest.id, address: null, position }], isClear: true };
}

/** The ways to part a text into address and place, in rounds: a later round counts only if the earlier found nothing. */
function readingsOf(text: string): Reading[][] {
  const whole = [{ place: text, address: "", weakest: Match.twoSlips }];
  const parts = text.split(",").map((part) => part.trim());
  if (parts.length > 1) {
    const last = { place: parts.at(-1) ?? "", address: parts.slice(0, -1).join(", "), weakest: Match.twoSlips };
    const first = { place: parts[0] ?? "", address: parts.slice(1).join(", "), weakest: Match.name };
    return [[{ place: text, address: "", weakest: Match.context }], [last, first]];
  }
  const words = text.split(/\s+/);
  const byWords: Reading[][] = [];
  for (let count = Math.min(MOST_WORDS_IN_A_PLACE, words.length - 1); count > 0; count--) {
    const before = words.slice(0, -count).join(" ");
    const endsInNumber = /\d\w?$/.test(before);
    byWords.push([
      { place: words.slice(-count).join(" "), address: before, weakest: endsInNumber ? Match.twoSlips : Match.name },
      { place: words.slice(0, count).join(" "), address: words.slice(count).join(" "), weakest: Match.name },
    ]);
  }
  return [whole, ...byWords];
}

/** Each half of a double name is a whole name: "Katzbach" may well mean Loibling-Katzbach. */
function namesOf({ name }: Zone): string[] {
  const bare = name.replace(/\s*\(.*\)$/, "");
  return [...new Set([bare, name, ...bare.split("-")])];
}

export function createPlaceSearch(zones: Zone[]): (text: string) => Found<PlaceChoice> {
  const rank = createRanking(
    zones.map((zone) => ({
      item: zone.id,
      names: namesOf(zone),
      context: zone.municipality,
    })),
  );
  function hitsFor({ place, address, weakest }: Reading): Ranked<PlaceChoice>[] {
    return rank(place)
      .filter(({ match }) => match <= weakest)
      .map((hit) => ({ ...hit, item: { zone: hit.item, address: address || null, position: null } }));
  }
  return (typed) => {
    const position = positionIn(typed.trim());
    if (position) return atPosition(zones, position);
    const withoutPostcode = typed.replace(/(^|[\s,])\d{5}\s+(?=\p{L})/u, "$1").trim();
    const direction = DIRECTION.exec(withoutPostcode)?.[0].trim();
    const isSpared = ({ address }: Reading): boolean => !direction || address.includes(direction);
    for (const round of readingsOf(withoutPostcode)) {
      const hits = round.filter(isSpared).flatMap(hitsFor).sort(compareRank);
      if (hits.length > 0) return found(hits);
    }
    return found([]);
  };
}
