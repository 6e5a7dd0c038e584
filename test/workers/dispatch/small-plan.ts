import { idFromName } from "../../../schema/names.ts";
import { Plan } from "../../../schema/plan.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";

const TYPES = [
  { id: "tsf", size: 10, engineRank: 1, crew: "staffel", load: { pump: 1 } },
  { id: "lf", size: 30, engineRank: 2, crew: "gruppe", load: { pump: 1, water: 1000, pa: 4 } },
  { id: "tlf", size: 40, engineRank: 3, crew: "staffel", load: { water: 2500, pa: 2 } },
  { id: "mzf", size: 50, crew: "special" },
  { id: "elw", size: 55, countsAs: ["mzf"] },
  { id: "dlk", size: 90, crew: "special", load: { pa: 2, camera: 1 } },
  { id: "tsa", size: 5, kind: "trailer", load: { pump: 1 } },
  { id: "kbm", size: 0, kind: "officer" },
  { id: "kbi", size: 0, kind: "officer" },
  { id: "kbr", size: 0, kind: "officer" },
];

export const equipment = (id, amount) => ({ kind: "equipment", equipment: id, amount });
export const vehicle = (count, ...types) => ({ kind: "vehicle", label: types.join(" od. "), count, types });
export const officer = (count, type) => ({ kind: "officer", label: type.toUpperCase(), count, types: [type] });

/**
 * Stations in a row from west to east, 2 km apart, as `{A: ["tsf", {type: "lf", load: {…}}]}`. A unit's id is its
 * station's and its type, such as `a-tsf`, then `a-tsf-2`. Station n has the pager loop 2000n and, from two units,
 * the siren loop 2100n.
 */
export function smallPlan({
  stations,
  keywords = {},
  groups = [],
  sequence = [],
  loops = [],
  rules = [],
  duties = [],
  profile = PROFILES.Cham,
}) {
  const places = Object.entries(stations).map(([name, units], place) => {
    const specs = units.map((unit) => (typeof unit === "string" ? { type: unit } : unit));
    const isOffice = specs.length > 0 && specs.every(({ type }) => type.startsWith("kb"));
    const position = { lat: 49, lon: 12 + place * 0.0274 };
    return {
      id: idFromName(name),
      name,
      specs,
      isOffice,
      place,
      position,
      municipality: "Markt",
      area: place < 3 ? "west" : "east",
    };
  });
  const units = places.flatMap(({ id: station, name, specs, place }) =>
    specs.map((spec, number) => {
      const type = TYPES.find(({ id }) => id === spec.type);
      const twins = specs.slice(0, number).filter((other) => other.type === spec.type).length;
      const suffix = twins > 0 ? `-${twins + 1}` : "";
      const hasRadio = type.kind !== "trailer";
      return {
        id: `${station}-${spec.type}${suffix}`,
        name: `${name} ${spec.type.toUpperCase()}${suffix}`,
        callSign: hasRadio ? `Florian ${name} ${spec.type.toUpperCase()}${suffix}` : null,
        station,
        radio: hasRadio ? "fms" : "none",
        fmsId: hasRadio ? `6D00${String(place * 100 + number).padStart(4, "0")}` : null,
        issi: hasRadio ? String(7_000_000 + place * 100 + number) : null,
        load: type.load ?? {},
        area: null,
        ...spec,
      };
    }),
  );
  return Plan.parse({
    format: 1,
    name: "Landkreis Muster",
    callSign: "Leitstelle Muster",
    timeZone: "Europe/Berlin",
    travel: { speedKmh: 60, detourFactor: 1 },
    tiles: null,
    profile,
    day: { from: "06:00", until: "22:00" },
    leadership: ["kbr", "kbi", "kbm"],
    neighbours: [
      { id: "ostallgaeu", name: "Ostallgäu", channel: "463", sameCentre: false },
      { id: "unterallgaeu", name: "Unterallgäu", channel: "471", sameCentre: true },
    ],
    duties,
    rules: rules.map((rule) => ({
      keywords: [],
      phrases: [],
      zones: [],
      duties: [],
      exceptional: null,
      change: "",
      replaces: false,
      removes: [],
      adds: [],
      measures: [],
      traits: [],
      ...rule,
    })),
    areas: [
      { id: "district", name: "Landkreis", parent: null },
      { id: "west", name: "West", parent: "district" },
      { id: "east", name: "Ost", parent: "district" },
    ],
    stations: places.map((each) => ({ ...each, kind: each.isOffice ? "office" : "brigade", turnOutSeconds: 240 })),
    zones: places
      .filter((each) => !each.isOffice)
      .map((each) => ({ ...each, localStation: each.id, sequence: each.place === 0 ? sequence : [] })),
    equipment: ["water", "pa", "pump", "camera"].map((id) => ({
      id,
      name: id,
      synonyms: [],
      measuredIn: id === "water" ? "l" : null,
      signOffRequired: true,
    })),
    unitTypes: TYPES.map((type) => ({
      name: type.id.toUpperCase(),
      synonyms: [],
      kind: "vehicle",
      engineRank: null,
      countsAs: [],
      crew: null,
      ...type,
    })),
    units,
    loops: [
      ...places.flatMap(({ id: station, place }) => [
        { code: String(20000 + place), programme: "pager", station, fromUnits: 1 },
        { code: String(21000 + place), programme: "siren", station, fromUnits: 2 },
      ]),
      ...loops,
    ].map((loop) => ({ hours: "always", ...loop })),
    groups: groups.map((group) => ({ name: group.id, synonyms: [], loops: [], ...group })),
    keywords: Object.entries({ "B 1": [equipment("water", 500)], ...keywords }).map(([name, spec]) => ({
      id: idFromName(name),
      name,
      number: null,
      synonyms: [],
      phrases: [],
      priority: 1,
      ambulance: null,
      chain: "",
      measures: [],
      remark: null,
      ...(Array.isArray(spec) ? { needs: spec } : spec),
    })),
  });
}
