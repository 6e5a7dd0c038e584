import { PASSWORD } from "../access/people.ts";
import { Real } from "./arbitraries.ts";
import { DISTRICT, NEIGHBOUR, PLAN, STATION } from "./world.ts";

const KEPT = 4;
const STATIONS = [STATION, STATION, STATION, "cham"];
const idsOf = (list) => list.map(({ id }) => id);

/** Fields and path segments that take their values from another's list. */
const SAME_AS = Object.fromEntries(
  Object.entries({
    units: ["unit", "with", "without", "named", "replace", "away", "contact"],
    stations: ["station", "strength"],
    areas: ["area", "exceptAreas", "storms"],
    incidents: ["incident", "into", "self-reported-incidents"],
    tasks: ["deadlines"],
    posts: ["post"],
    code: ["codes"],
    password: ["current"],
    scheduled: ["scheduled-plans"],
    schedules: ["test-alarms"],
    tokens: ["agent-tokens"],
    memberships: ["membership"],
  }).flatMap(([list, names]) => names.map((name) => [name, list])),
);

/** On these routes, a field takes its values from a list of its own. */
const ON_ROUTES = [
  [/storms/, "incidents", "stormIncidents"],
  [/incidents\/.*\/(?!reopen)/, "incidents", "liveIncidents"],
  [/aid/, "units", "neighbourUnits"],
  [/radio-line/, "text", "radioLines"],
  [/chain-reading/, "text", "request"],
  [/measures/, "text", "measureTexts"],
  [/posts?$/, "id", "posts"],
  [/account/, "centre", "centres"],
  [/reports\/\{id\}\//, "reports", "liveReports"],
];

/** Few values from the plan, so that requests meet on them, and the latest ids that replies have named. */
export function realValues() {
  const given = {
    units: [
      "roding-40-1",
      "roding-40-1",
      "roding-11-1",
      "cham-30-1",
      ...idsOf(PLAN.units.filter(({ station }) => station === STATION)).slice(-3),
    ],
    neighbourUnits: idsOf(NEIGHBOUR.units).slice(0, 2),
    radioLines: ["Roding 40/1 3", "Roding 40/1 1/8", "Cham 30/1 4", "Roding 11/1 Lage: Feuer aus"],
    measureTexts: PLAN.keywords.find(({ id }) => id === "b-3").measures,
    stations: STATIONS,
    areas: [DISTRICT],
    zone: STATIONS,
    location: [
      { zone: STATION },
      { zone: "Cham" },
      { zone: STATION, address: "Bachweg 1" },
      { lat: 49.2, lon: 12.52 },
      { address: "Rachelstraße 6, Cham" },
    ],
    keyword: ["B 1", "b3", "B 4", "THL 1 Wasserschaden", "THL 1 Wasserschaden"],
    request: ["1 DLK", "2 LF"],
    equipment: idsOf(PLAN.equipment),
    centre: ["nachbar"],
    centres: ["cham", "nachbar"],
    neighbour: idsOf(PLAN.neighbours),
    plans: ["1", "2"],
    lat: [49.2],
    lon: [12.52],
    q: ["Rachelstr 6", "49.2 12.5", "B 85 km 3", "Roding"],
    year: [new Date().getFullYear()],
    email: ["wache@example.org", "betrieb@example.org"],
    password: [PASSWORD],
    url: ["https://gateway.example.org/alarm"],
    number: ["+499971123456"],
    numbers: ["+491710000001"],
  };
  const learnt = new Map();
  const learn = (name, id) => {
    const list = SAME_AS[name] ?? name;
    learnt.set(list, [...new Set([id, ...(learnt.get(list) ?? [])])].slice(0, KEPT));
  };
  const pick = (name, nth, path) => {
    const usual = SAME_AS[name] ?? name;
    const list = ON_ROUTES.find(([routes, field]) => routes.test(path) && field === usual)?.[2] ?? usual;
    const values = given[list] ?? learnt.get(list);
    return values?.[nth % values.length];
  };
  const real = {
    setOnly: (list, values) => learnt.set(list, values),
    /** `name` is what a reply's own id counts as. */
    learnFrom(value, name) {
      if (Array.isArray(value)) for (const item of value.slice(-KEPT)) real.learnFrom(item, name);
      else if (typeof value === "object" && value !== null) {
        if (typeof value.id === "string") learn(name, value.id);
        if (value.url?.includes?.("#")) learn("code", value.url.split("#")[1]);
        for (const key of ["seq", "revision"]) if (key in value) learnt.set(key, [value[key]]);
        for (const [key, member] of Object.entries(value)) real.learnFrom(member, key);
      }
    },
    fill(value, path) {
      if (value instanceof Real) {
        const picked = pick(value.field, value.nth, path);
        return typeof picked === typeof value.fallback ? picked : real.fill(value.fallback, path);
      }
      if (Array.isArray(value)) return value.map((item) => real.fill(item, path));
      if (typeof value !== "object" || value === null) return value;
      return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, real.fill(member, path)]));
    },
  };
  return real;
}
