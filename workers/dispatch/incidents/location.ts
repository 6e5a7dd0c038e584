import type { Position } from "../../../schema/basics.ts";
import type { LocationInput } from "../../../schema/commands.ts";
import type { Location } from "../../../schema/incident.ts";
import { nameKey, wordsOf } from "../../../schema/names.ts";
import type { Zone } from "../../../schema/plan.ts";
import { distanceKm, nearestZone } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";

/** Farther than this from every zone, coordinates are more likely swapped or mistyped than meant. */
const MAX_KM_FROM_ZONE = 50;
/** Past this, a place and coordinates given together contradict each other. */
const MAX_KM_FROM_NAMED_ZONE = 30;

const zonesByName = new WeakMap<PlanIndex, Map<string, Zone[]>>();

/** Zones go by their full name, by that name without its bracketed addition, and by each half of a double name. */
function zonesNamed(index: PlanIndex, key: string): Zone[] {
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
  return byName.get(key) ?? [];
}

function onlyZone(zones: Zone[], text: string): Zone | undefined {
  if (zones.length <= 1) return zones[0];
  const names = zones.map((zone) => zone.name).join(" oder ");
  throw new Refusal("ambiguous-location", `„${text}“ ist nicht eindeutig: ${names}?`);
}

export function zoneNamed(index: PlanIndex, name: string): Zone {
  const zone = index.zones.find(name) ?? onlyZone(zonesNamed(index, nameKey(name)), name);
  if (!zone) throw new Refusal("unknown-location", `Der Ort „${name}“ steht nicht im Alarmplan.`);
  return zone;
}

/**
 * The place that ends the last of the text's comma-separated parts to name one: "Am Hof, 93426 Roding". A place
 * named before its own municipality wins over it: "Hauptstraße 1, Chameregg, Cham".
 */
function zoneWithin(index: PlanIndex, text: string): Zone | undefined {
  const named = text.split(",").flatMap((part) => {
    const words = wordsOf(part);
    const endings = words.map((_, from) => zonesNamed(index, words.slice(from).join("")));
    return endings.filter((zones) => zones.length > 0).slice(0, 1);
  });
  const last = named.at(-1) ?? [];
  const within = (named.at(-2) ?? []).filter((zone) => last.some(({ name }) => name === zone.municipality));
  return onlyZone(within.length > 0 ? within : last, text);
}

function zoneAt(index: PlanIndex, position: Position): Zone {
  const zone = nearestZone(index.plan, position);
  if (distanceKm(zone.position, position) > MAX_KM_FROM_ZONE) {
    const detail = `Die Koordinaten liegen mehr als ${MAX_KM_FROM_ZONE} km außerhalb. Sind Breite und Länge vertauscht?`;
    throw new Refusal("unknown-location", detail);
  }
  return zone;
}

function zoneOf(index: PlanIndex, input: LocationInput, position: Position | null): Zone {
  if (input.zone) {
    const zone = zoneNamed(index, input.zone);
    const km = position ? Math.round(distanceKm(zone.position, position)) : 0;
    if (km <= MAX_KM_FROM_NAMED_ZONE) return zone;
    throw new Refusal("ambiguous-location", `Die Koordinaten liegen ${km} km von ${zone.name} entfernt. Was gilt?`);
  }
  if (position) return zoneAt(index, position);
  const zone = zoneWithin(index, input.address ?? "") ?? zoneWithin(index, input.object ?? "");
  if (zone) return zone;
  throw new Refusal("unknown-location", "Der Einsatzort nennt weder einen Ort aus dem Alarmplan noch Koordinaten.");
}

export function resolveLocation(index: PlanIndex, input: LocationInput): Location {
  const { lat, lon } = input;
  if ((lat === undefined) !== (lon === undefined)) {
    throw new Refusal("unknown-location", "Koordinaten brauchen Breite (lat) und Länge (lon).");
  }
  const position = lat !== undefined && lon !== undefined ? { lat, lon } : null;
  const zone = zoneOf(index, input, position);
  const address = input.address || null;
  const object = input.object || null;
  const namesZone = !input.zone && !position;
  const point = position && !address && !object ? `${position.lat.toFixed(5)} ${position.lon.toFixed(5)}` : null;
  const neighbour = input.neighbour ? index.requestedNeighbour(input.neighbour) : null;
  const place = neighbour ? `Bereich ${neighbour.name}, bei ${zone.name}` : namesZone ? null : zone.name;
  return {
    neighbour,
    zone: zone.id,
    label: [object, address, point, place].filter((part) => part !== null).join(", "),
    position: position ?? zone.position,
    address,
    object,
  };
}
