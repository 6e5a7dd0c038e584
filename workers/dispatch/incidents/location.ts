import type { Position } from "../../../schema/basics.ts";
import type { LocationInput } from "../../../schema/commands.ts";
import type { Location } from "../../../schema/incident.ts";
import { DIRECTION, nameKey, wordsOf } from "../../../schema/names.ts";
import type { PlanObject, Zone } from "../../../schema/plan.ts";
import { distanceKm, zoneAt } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";
import { objectAt, objectGiven, objectsNamed } from "./listed-objects.ts";

/** Farther than this from every zone, coordinates are more likely swapped or mistyped than meant. */
const MAX_KM_FROM_ZONE = 50;
/** Past this, a place and coordinates given together contradict each other. */
const MAX_KM_FROM_NAMED_ZONE = 30;

const zonesByName = new WeakMap<PlanIndex, Map<string, Zone[]>>();

/** Zones go by their full name, by that name without its bracketed addition, and by each half of a double name. */
export function zonesNamed(index: PlanIndex, text: string): Zone[] {
  let byName = zonesByName.get(index);
  if (!byName) {
    byName = new Map();
    for (const zone of index.plan.zones) {
      const bare = zone.name.replace(/\(.*\)/, "");
      for (const name of new Set([zone.name, bare, ...bare.split("-")].map(nameKey))) {
        byName.set(name, [...(byName.get(name) ?? []), zone]);
      }
    }
    zonesByName.set(index, byName);
  }
  return byName.get(nameKey(text)) ?? [];
}

function onlyZone(zones: Zone[], text: string): Zone | undefined {
  if (zones.length <= 1) return zones[0];
  const names = zones.map((zone) => zone.name).join(" oder ");
  throw new Refusal("ambiguous-location", `„${text}“ ist nicht eindeutig: ${names}?`);
}

export function zoneNamed(index: PlanIndex, name: string): Zone {
  const zone = index.zones.find(name) ?? onlyZone(zonesNamed(index, name), name);
  if (!zone) throw new Refusal("unknown-location", `Der Ort „${name}“ steht nicht im Alarmplan.`);
  return zone;
}

/**
 * The place that ends the last of the text's comma-separated parts to name one: "Am Hof, 93426 Roding". A place
 * named before its own municipality wins over it: "Hauptstraße 1, Chameregg, Cham".
 */
export function zonesWithin(index: PlanIndex, text: string): Zone[] {
  const named = text.split(",").flatMap((part) => {
    const words = wordsOf(part.replace(DIRECTION, ""));
    const endings = words.map((_, from) => zonesNamed(index, words.slice(from).join("")));
    return endings.filter((zones) => zones.length > 0).slice(0, 1);
  });
  const last = named.at(-1) ?? [];
  const within = (named.at(-2) ?? []).filter((zone) => last.some(({ name }) => name === zone.municipality));
  return within.length > 0 ? within : last;
}

function zoneWithin(index: PlanIndex, text = ""): Zone | undefined {
  return onlyZone(zonesWithin(index, text), text);
}

function zoneNear(index: PlanIndex, position: Position): Zone {
  const zone = zoneAt(index.plan, position);
  if (distanceKm(zone.position, position) > MAX_KM_FROM_ZONE) {
    const detail = `Die Koordinaten liegen mehr als ${MAX_KM_FROM_ZONE} km außerhalb. Sind Breite und Länge vertauscht?`;
    throw new Refusal("unknown-location", detail);
  }
  return zone;
}

/** `given` is a listed object that the input names. An address that names another place goes before a mere name. */
function zoneOf(index: PlanIndex, input: LocationInput, position: Position | null, given?: PlanObject): Zone {
  const objectsZone = given && index.zones.get(given.zone);
  if (input.listed && objectsZone) return objectsZone;
  if (input.zone) {
    const zone = zoneNamed(index, input.zone);
    const km = position ? Math.round(distanceKm(zone.position, position)) : 0;
    if (km <= MAX_KM_FROM_NAMED_ZONE) return zone;
    throw new Refusal("ambiguous-location", `Die Koordinaten liegen ${km} km von ${zone.name} entfernt. Was gilt?`);
  }
  if (position) return zoneNear(index, position);
  const zone = zoneWithin(index, input.address) ?? objectsZone ?? zoneWithin(index, input.object);
  if (zone) return zone;
  throw new Refusal("unknown-location", "Der Einsatzort nennt weder einen Ort aus dem Alarmplan noch Koordinaten.");
}

function factsOf({ id, alarmSystem, contact, phone, remark }: PlanObject): Location["listed"] {
  return { id, alarmSystem, contact, phone, remark };
}

export function resolveLocation(index: PlanIndex, input: LocationInput): Location {
  const { lat, lon } = input;
  if ((lat === undefined) !== (lon === undefined)) {
    throw new Refusal("unknown-location", "Koordinaten brauchen Breite (lat) und Länge (lon).");
  }
  const position = lat !== undefined && lon !== undefined ? { lat, lon } : null;
  const given = objectGiven(index, input);
  const zone = zoneOf(index, input, position, given);
  const named = input.listed || given?.zone === zone.id ? given : undefined;
  const listed = input.neighbour ? undefined : (named ?? objectAt(index, zone, input.address ?? ""));
  const address = input.address || listed?.address || null;
  const isListedName = listed !== undefined && objectsNamed(index, input.object ?? "").includes(listed);
  const object = [listed?.name, !isListedName && input.object].filter(Boolean).join(", ") || null;
  const namesZone = !input.zone && !position && (!listed || zonesWithin(index, input.address ?? "").length > 0);
  const point = position && !address && !object ? `${position.lat.toFixed(5)} ${position.lon.toFixed(5)}` : null;
  const neighbour = input.neighbour ? index.requestedNeighbour(input.neighbour) : null;
  const place = neighbour ? `Bereich ${neighbour.name}, bei ${zone.name}` : namesZone ? null : zone.name;
  return {
    neighbour,
    zone: zone.id,
    label: [object, address, point, place].filter((part) => part !== null).join(", "),
    position: position ?? listed?.position ?? zone.position,
    address,
    object,
    ...(listed && { listed: factsOf(listed) }),
  };
}

/** A call is taken even if its address or object leads to no zone, or to several. It is then `unplaced`. */
export function locationOfCall(index: PlanIndex, input: LocationInput): Location {
  const { address, object, zone, lat, lon, listed, neighbour } = input;
  try {
    return resolveLocation(index, input);
  } catch (error) {
    const isOnlyText = (address || object) && !zone && !listed && !neighbour && lat === undefined && lon === undefined;
    if (!(error instanceof Refusal && isOnlyText)) throw error;
    const { id, position } = zoneAt(index.plan, null);
    const label = [object, address].filter(Boolean).join(", ");
    return {
      neighbour: null,
      zone: id,
      label,
      position,
      address: address || null,
      object: object || null,
      unplaced: true,
    };
  }
}
