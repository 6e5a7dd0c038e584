import type { Plan, Station, Zone } from "../../../schema/plan.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import { minutesOf, named, namerOf, positionValues, type Values } from "./cells.ts";
import { outlineCells } from "./outline.ts";

type PlaceTables = Pick<
  Record<TableKey, Values[]>,
  "areas" | "brigades" | "zones" | "outlines" | "travelTimes" | "roads" | "neighbours"
>;

function isOwnZone(zone: Zone, station: Station | undefined): boolean {
  const factsOf = ({ id, name, municipality, area, position }: Zone | Station): string =>
    JSON.stringify([id, name, municipality, area, position.lat, position.lon]);
  return station !== undefined && factsOf(zone) === factsOf(station);
}

export function placeTablesOf(plan: Plan): PlaceTables {
  const [area, station, zone, unit] = [
    namerOf(plan.areas),
    namerOf(plan.stations),
    namerOf(plan.zones),
    namerOf(plan.units),
  ];
  const brigades = new Map(plan.stations.filter(({ kind }) => kind === "brigade").map((each) => [each.id, each]));
  const own = new Map(
    plan.zones.filter((each) => isOwnZone(each, brigades.get(each.localStation))).map((each) => [each.id, each]),
  );
  const siteOf = (place: Zone | Station): Values => ({
    Gemeinde: place.municipality,
    Bereich: area(place.area),
    ...positionValues(place.position),
  });
  return {
    areas: plan.areas.map((each) =>
      named("Bereich", each, { "Gehört zu": area(each.parent), Kanal: each.channel, KEZ: unit(each.kez) }),
    ),
    brigades: [...brigades.values()].map((each) =>
      named("Feuerwehr", each, {
        ...siteOf(each),
        "Ausrückezeit (min)": minutesOf(each.turnOutSeconds),
        Bereichsfolge: station(...(own.get(each.id)?.sequence ?? [])),
        "Eigener Schutzbereich": own.has(each.id) ? null : false,
      }),
    ),
    zones: plan.zones
      .filter(({ id }) => !own.has(id))
      .map((each) =>
        named("Schutzbereich", each, {
          Feuerwehr: station(each.localStation),
          ...siteOf(each),
          Bereichsfolge: station(...each.sequence),
        }),
      ),
    outlines: plan.zones.flatMap(({ name, outline }) => outlineCells(name, outline ?? [])),
    travelTimes: plan.zones.flatMap(({ name, travelSeconds }) =>
      Object.entries(travelSeconds ?? {}).map(([from, seconds]) => ({
        Schutzbereich: name,
        Feuerwehr: station(from),
        "Fahrzeit (min)": minutesOf(seconds),
      })),
    ),
    roads: (plan.roads ?? []).map((each) => ({
      Straße: each.road,
      "Von km": each.fromKm,
      "Bis km": each.toKm,
      Schutzbereich: zone(each.zone),
      Richtung: each.direction,
      Abschnitt: each.section,
      ...positionValues(each.ends?.[0], " Anfang"),
      ...positionValues(each.ends?.[1], " Ende"),
    })),
    neighbours: plan.neighbours.map((each) =>
      named("Nachbar", each, {
        Kanal: each.channel,
        "Gleiche Leitstelle": each.sameCentre,
        "Leitfeuer-Kennung": each.centre,
        "UCRI-OID": each.oid,
        Freigabe: [area(...(each.shares?.areas ?? [])), station(...(each.shares?.stations ?? []))]
          .filter(Boolean)
          .join(", "),
      }),
    ),
  };
}
