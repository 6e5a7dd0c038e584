import type { Id, Instant } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import type { Catalogue } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour, Plan, Unit, UnitType } from "../../../schema/plan.ts";
import type { Context } from "../context.ts";
import { PlanIndex } from "../plan-index.ts";
import { secondsBetween } from "../time.ts";

/** Two heartbeats and a little. */
const SILENT_AFTER_SECONDS = 70;

/** What a neighbour last said of its shared units. The strings follow the catalogue's order. */
export interface Sighting {
  statuses: string;
  available: string;
  heardAt: Instant;
}

interface Guest {
  neighbour: Neighbour;
  /** Its id at its owner's, and its place in that catalogue. */
  ownId: Id;
  place: number;
}

export interface Guests {
  /** The own plan, widened by the neighbours' shared stations and units. */
  index: PlanIndex;
  units: ReadonlyMap<Id, Guest>;
  sightingOf(neighbour: Id): Sighting | undefined;
}

/** No id of a plan has two hyphens in a row. */
export function guestId(neighbour: Id, ownId: Id): Id {
  return `${neighbour}--${ownId}`;
}

export function widenedIndex({ index, guests }: Context): PlanIndex {
  return guests?.index ?? index;
}

export function isSilent(sighting: Sighting | undefined, now: Instant): boolean {
  return !sighting || secondsBetween(sighting.heardAt, now) > SILENT_AFTER_SECONDS;
}

export function guestHindrance({ guests, now }: Context, id: Id): string | null {
  const guest = guests?.units.get(id);
  if (!guest) return null;
  const sighting = guests?.sightingOf(guest.neighbour.id);
  if (isSilent(sighting, now)) return `${guest.neighbour.name} antwortet nicht`;
  return sighting?.available[guest.place] === "1" ? null : `Bei ${guest.neighbour.name} nicht verfügbar`;
}

interface Named {
  id: Id;
  name: string;
  synonyms: string[];
}

/** Two plans agree on a type or an item if they have a name for it in common. Main names count first. */
function matcher(own: Named[], foreign: Named[]): (id: Id) => Id | undefined {
  const byName = new Map([
    ...own.flatMap(({ id, synonyms }) => synonyms.map((name) => [nameKey(name), id] as const)),
    ...own.map(({ id, name }) => [nameKey(name), id] as const),
  ]);
  const matches = new Map(
    foreign.map(({ id, name, synonyms }) => [
      id,
      [name, ...synonyms].map((each) => byName.get(nameKey(each))).find(Boolean),
    ]),
  );
  return (id) => matches.get(id);
}

/** A type that the own plan lacks fills no slot. Its load counts all the same. */
function translate(
  plan: Plan,
  { id: neighbour, name }: Neighbour,
  catalogue: Catalogue,
): Pick<Plan, "areas" | "stations" | "unitTypes" | "units"> {
  const here = (id: Id): Id => guestId(neighbour, id);
  const [typeOf, itemOf] = [matcher(plan.unitTypes, catalogue.unitTypes), matcher(plan.equipment, catalogue.equipment)];
  const load = (unit: Unit): Unit["load"] =>
    Object.fromEntries(Object.entries(unit.load).flatMap(([id, amount]) => (itemOf(id) ? [[itemOf(id), amount]] : [])));
  const stranger = (type: UnitType): UnitType => ({
    ...type,
    id: here(type.id),
    engineRank: null,
    countsAs: [],
  });
  return {
    areas: [{ id: here("area"), name, parent: null }],
    stations: catalogue.stations.map((station) => ({ ...station, id: here(station.id), area: here("area") })),
    unitTypes: catalogue.unitTypes.filter(({ id }) => !typeOf(id)).map(stranger),
    units: catalogue.units.map((unit) => ({
      ...unit,
      id: here(unit.id),
      station: here(unit.station),
      type: typeOf(unit.type) ?? here(unit.type),
      load: load(unit),
      area: null,
    })),
  };
}

/** Undefined if no neighbour shares anything. */
export function hostGuests(
  { plan }: PlanIndex,
  catalogueOf: (neighbour: Id) => Catalogue | undefined,
  sightingOf: Guests["sightingOf"],
): Guests | undefined {
  const widened = { ...plan };
  const units = new Map<Id, Guest>();
  for (const neighbour of plan.neighbours) {
    const catalogue = neighbour.centre === undefined ? undefined : catalogueOf(neighbour.id);
    if (!catalogue) continue;
    const added = translate(plan, neighbour, catalogue);
    widened.areas = [...widened.areas, ...added.areas];
    widened.stations = [...widened.stations, ...added.stations];
    widened.unitTypes = [...widened.unitTypes, ...added.unitTypes];
    widened.units = [...widened.units, ...added.units];
    for (const [place, { id }] of catalogue.units.entries())
      units.set(guestId(neighbour.id, id), { neighbour, ownId: id, place });
  }
  return units.size > 0 ? { index: new PlanIndex(widened), units, sightingOf } : undefined;
}
