import { nameKey } from "../../../schema/names.ts";
import type { ChainRule, Keyword, Need, Plan } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import {
  DAY_WITHOUT_NIGHT,
  findInconsistencies,
  findNonOfficers,
  findSilentStations,
  isTimeZone,
  repeats,
  unknownTimeZone,
} from "./consistency.ts";
import { findDoubledNumbers } from "./listed-faults.ts";
import { findPartnerFaults } from "./partners.ts";

const NOUNS = {
  areas: "Bereich",
  stations: "Dienststelle",
  zones: "Schutzbereich",
  equipment: "Gerät",
  unitTypes: "Typ",
  units: "Einsatzmittel",
  groups: "Dispogruppe",
  keywords: "Stichwort",
  loops: "Schleife",
  neighbours: "Nachbar",
  duties: "Dienst",
  objects: "Objekt",
} as const;
type List = keyof typeof NOUNS;
type Named = { id: string; name: string; synonyms?: string[] };
type Reference = [List, (string | null)[]];

const NAMED_LISTS = [
  "areas",
  "stations",
  "zones",
  "equipment",
  "unitTypes",
  "units",
  "groups",
  "keywords",
  "neighbours",
] as const;
const MAX_ERRORS = 200;

/** What is wrong, in German, with a plan that has the right shape. */
export function checkPlan(plan: Plan): string[] {
  return [
    ...(isTimeZone(plan.timeZone) ? [] : [unknownTimeZone(plan.timeZone)]),
    ...(plan.day.from === plan.day.until ? [DAY_WITHOUT_NIGHT] : []),
    ...NAMED_LISTS.flatMap((list) => doubled(NOUNS[list], plan[list])),
    ...doubledIds(NOUNS.duties, plan.duties),
    ...doubledIds(NOUNS.objects, plan.objects ?? []),
    ...strayPhrases(plan),
    ...findNonOfficers(plan.unitTypes.filter(({ id }) => plan.leadership.includes(id))),
    ...danglingReferences(plan),
    ...[
      ...findInconsistencies(plan),
      ...findSilentStations(plan),
      ...findPartnerFaults(plan),
      ...findDoubledNumbers(plan),
    ].map(({ cause }) => cause),
    ...doubledEntries(plan),
  ].slice(0, MAX_ERRORS);
}

function doubledIds(noun: string, items: Named[]): string[] {
  return repeats(items, ({ id }) => id).map(([{ id }]) => `${noun}: Die ID ${quoted(id)} gibt es zweimal.`);
}

function doubled(noun: string, items: Named[]): string[] {
  const names = items.flatMap((item) => [item.name, ...(item.synonyms ?? [])].map((name) => ({ id: item.id, name })));
  return [
    ...doubledIds(noun, items),
    ...repeats(names, ({ name }) => nameKey(name))
      .filter(([one, other]) => one.id !== other.id)
      .map(([{ name }]) => `${noun}: Den Namen ${quoted(name)} gibt es zweimal.`),
  ];
}

/** A rule for a Schlagwort that none of its keywords has would never apply. */
function strayPhrases({ keywords, rules }: Plan): string[] {
  const entries = keywords.flatMap(({ id, phrases }) => phrases.map((phrase) => ({ id, key: nameKey(phrase) })));
  const holders = Map.groupBy(entries, ({ key }) => key);
  return rules.flatMap((rule, at) => {
    const own = new Set(rule.keywords);
    return rule.phrases
      .filter((phrase) => !holders.get(nameKey(phrase))?.some(({ id }) => own.size === 0 || own.has(id)))
      .map((phrase) => `Regel ${at + 1}: ${quoted(phrase)} steht unter keinem Stichwort dieser Regel.`);
  });
}

function doubledEntries({ profile, leadership, zones, groups, keywords }: Plan): string[] {
  const twice = (owner: string, entries: string[]): string[] =>
    repeats(entries, (entry) => entry).map(([entry]) => `${owner} nennt ${quoted(entry)} zweimal.`);
  const equipmentOf = ({ needs }: Keyword): string[] =>
    needs.flatMap((need) => ("equipment" in need ? need.equipment : []));
  const statuses = profile.statuses.map(({ status }) => `Status ${status}`);
  return [
    ...twice("Das Profil", [...statuses, ...profile.letters.map(({ letter }) => letter)]),
    ...twice("Die Führungsreihenfolge", leadership),
    ...zones.flatMap(({ name, sequence }) => twice(`Die Bereichsfolge von ${quoted(name)}`, sequence)),
    ...groups.flatMap(({ name, members }) => twice(`Dispogruppe ${quoted(name)}`, members)),
    ...keywords.flatMap((keyword) => twice(`Stichwort ${quoted(keyword.name)}`, equipmentOf(keyword))),
  ];
}

function danglingReferences(plan: Plan): string[] {
  const known = new Map<List, Set<string>>(NAMED_LISTS.map((list) => [list, new Set(plan[list].map(({ id }) => id))]));
  known.set("loops", new Set(plan.loops.map(({ code }) => code)));
  known.set("duties", new Set(plan.duties.map(({ id }) => id)));
  known.set("objects", new Set(plan.objects?.map(({ id }) => id)));
  const checkOf = (owner: string, ...references: Reference[]): string[] =>
    references.flatMap(([list, ids]) =>
      ids
        .filter((id) => id !== null)
        .filter((id) => !known.get(list)?.has(id))
        .map((id) => `${owner}: ${NOUNS[list]} ${quoted(id)} steht nicht im Plan.`),
    );
  const check = (owner: List, name: string, ...references: Reference[]): string[] =>
    checkOf(`${NOUNS[owner]} ${quoted(name)}`, ...references);
  return [
    plan.areas.map(({ name, parent, kez }) => check("areas", name, ["areas", [parent]], ["units", [kez ?? null]])),
    plan.neighbours.map(({ name, shares }) =>
      check("neighbours", name, ["areas", shares?.areas ?? []], ["stations", shares?.stations ?? []]),
    ),
    plan.stations.map(({ name, area }) => check("stations", name, ["areas", [area]])),
    plan.zones.map(({ name, area, localStation, sequence, travelSeconds = {} }) =>
      check("zones", name, ["areas", [area]], ["stations", [localStation, ...sequence, ...Object.keys(travelSeconds)]]),
    ),
    plan.unitTypes.map(({ name, countsAs }) => check("unitTypes", name, ["unitTypes", countsAs])),
    plan.units.map(({ name, station, type, area, load }) =>
      check(
        "units",
        name,
        ["stations", [station]],
        ["unitTypes", [type]],
        ["areas", [area]],
        ["equipment", Object.keys(load)],
      ),
    ),
    plan.loops.map(({ code, station }) => check("loops", code, ["stations", [station]])),
    plan.groups.map(({ name, members, loops }) => check("groups", name, ["units", members], ["loops", loops])),
    plan.keywords.map(({ name, needs }) => check("keywords", name, ...needs.flatMap(referencesOf))),
    plan.rules.map((rule, at) => checkOf(`Regel ${at + 1}`, ...referencesOfRule(rule))),
    (plan.objects ?? []).map(({ name, zone, chain }) =>
      check(
        "objects",
        name,
        ["zones", [zone]],
        ["keywords", chain?.keywords ?? []],
        ...(chain?.needs ?? []).flatMap(referencesOf),
      ),
    ),
    (plan.roads ?? []).map(({ road, zone }) => checkOf(`Straße ${quoted(road)}`, ["zones", [zone]])),
    (plan.catalogue ?? []).map(({ code, keyword }) => checkOf(`Code ${quoted(code)}`, ["keywords", [keyword]])),
    checkOf("Führungsreihenfolge", ["unitTypes", plan.leadership]),
  ].flat(2);
}

function referencesOfRule({
  keywords,
  zones,
  areas = [],
  objects = [],
  duties,
  removes,
  adds,
}: ChainRule): Reference[] {
  return [
    ["keywords", keywords],
    ["zones", zones],
    ["areas", areas],
    ["objects", objects],
    ["duties", duties],
    ["unitTypes", removes.flatMap(({ types }) => types)],
    ...adds.flatMap(referencesOf),
  ];
}

function referencesOf(need: Need): Reference[] {
  if (need.kind === "local") return [];
  if (need.kind === "equipment") return [["equipment", [need.equipment]]];
  return [need.kind === "group" ? ["groups", [need.group]] : ["unitTypes", need.types]];
}
