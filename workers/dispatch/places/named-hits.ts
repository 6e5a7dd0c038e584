import type { Place } from "../../../schema/places.ts";
import type { PlanObject, Zone } from "../../../schema/plan.ts";
import { objectsNamed } from "../incidents/listed-objects.ts";
import { zonesNamed, zonesWithin } from "../incidents/location.ts";
import type { PlanIndex } from "../plan-index.ts";
import { BARE, type Hit } from "./hit.ts";
import { Fit, fitAmong, fitOf, placeWords } from "./spelling.ts";

const SHORTEST_TEXT = 3;
/** Behind whatever was really found. */
const UNLISTED_ADDRESS = 10;

type Named = { place: Place; words: string[]; context: string[]; house?: string };

const namedByPlan = new WeakMap<PlanIndex, { objects: Map<PlanObject, Named>; zones: Named[] }>();

function zonePlace({ id, name, municipality }: Zone): Place {
  return { ...BARE, kind: "zone", label: name.includes(municipality) ? name : `${name}, ${municipality}`, zone: id };
}

function namedIn(index: PlanIndex): { objects: Map<PlanObject, Named>; zones: Named[] } {
  const known = namedByPlan.get(index);
  if (known) return known;
  const objects = (index.plan.objects ?? []).map((object): [PlanObject, Named] => {
    const { id, name, synonyms, address, position } = object;
    const zone = index.zones.get(object.zone);
    const label = [name, address, zone.name].filter(Boolean).join(", ");
    const place: Place = { ...BARE, kind: "object", label, zone: zone.id, position, address, object: id };
    const words = placeWords([name, ...synonyms].join(" "));
    return [
      object,
      {
        place,
        words,
        house: placeWords(address ?? "").join(""),
        context: [...words, ...placeWords(`${zone.name} ${zone.municipality}`)],
      },
    ];
  });
  const zones = index.plan.zones.map((zone) => ({
    place: zonePlace(zone),
    words: [placeWords(zone.name.replace(/\(.*\)/, "")).join("")],
    context: [],
  }));
  const named = { objects: new Map(objects), zones };
  namedByPlan.set(index, named);
  return named;
}

/** By name, synonym, BMA number or address; or by words of the name, with its place or without. */
export function objectHits(index: PlanIndex, text: string): Hit[] {
  const { objects } = namedIn(index);
  const exact = objectsNamed(index, text).flatMap((object) => objects.get(object) ?? []);
  if (exact.length > 0) return exact.map(({ place }) => ({ place, rank: Fit.exact, isSure: true }));
  const typed = placeWords(text);
  if (typed.join("").length < SHORTEST_TEXT) return [];
  const whole = typed.join("");
  return [...objects.values()].flatMap(({ place, words, context, house }): Hit | [] => {
    // Another village may have the same street and number, so the address is sure only with its place.
    if (house && whole === house) return { place, rank: Fit.exact + 0.25, isSure: false };
    if (house && whole === house + placeWords(index.zones.nameOf(place.zone)).join(""))
      return { place, rank: Fit.exact, isSure: true };
    const fit = fitAmong(typed, context);
    const isNamed = fit < Fit.none && typed.some((word) => fitAmong([word], words) <= fit);
    return isNamed ? { place, rank: fit + 0.75, isSure: false } : [];
  });
}

/** A zone by its name, or as the end of an address that no import holds. Slips are tried only on request. */
export function zoneHits(index: PlanIndex, text: string, triesSlips: boolean): Hit[] {
  const exact = zonesNamed(index, text);
  if (exact.length > 0) return exact.map((zone) => ({ place: zonePlace(zone), rank: -1, isSure: true }));
  const within = zonesWithin(index, text).map((zone): Hit => {
    const caveat = "Die Adresse ist nicht verzeichnet, nur der Ort";
    return { place: { ...zonePlace(zone), address: text, caveat }, rank: UNLISTED_ADDRESS, isSure: false };
  });
  const typed = placeWords(text).join("");
  if (within.length > 0 || !triesSlips || typed.length < SHORTEST_TEXT) return within;
  return namedIn(index).zones.flatMap(({ place, words: [name = ""] }): Hit | [] => {
    const rank = fitOf(typed, name);
    return rank < Fit.none ? { place, rank, isSure: false } : [];
  });
}
