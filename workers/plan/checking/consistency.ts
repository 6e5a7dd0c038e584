import { Ric } from "../../../schema/basics.ts";
import {
  type Area,
  type Loop,
  MAX_UNITS_PER_STATION,
  type Plan,
  type Station,
  type UnitType,
} from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";

/** A breach of a rule that spans several parts of a plan. `column` is where a spreadsheet holds the cause. */
export type Fault = { subject: object; column: string; cause: string };

type Parts = Pick<Plan, "areas" | "stations" | "units" | "loops">;

/** A POCSAG address has 21 bits. */
const MAX_RIC = 2 ** 21 - 1;

export const DAY_WITHOUT_NIGHT = "Der Tag beginnt und endet zur selben Uhrzeit; so gäbe es keine Nacht.";

export function findNonOfficers(leadership: UnitType[]): string[] {
  return leadership
    .filter(({ kind }) => kind !== "officer")
    .map(({ name }) => `${quoted(name)} steht in der Führungsreihenfolge, ist aber keine Führungskraft.`);
}

export function isTimeZone(timeZone: string): boolean {
  // Building a format takes a tenth of the time that a small plan takes to read.
  if (timeZone === "Europe/Berlin") return true;
  try {
    new Intl.DateTimeFormat("de-DE", { timeZone });
    return true;
  } catch {
    return false;
  }
}

export function unknownTimeZone(timeZone: string): string {
  return `Die Zeitzone ${quoted(timeZone)} ist unbekannt. Deutschland hat „Europe/Berlin“.`;
}

/** Each item whose key an earlier item has, with that earlier one. Null and "" are no keys. */
export function repeats<Item>(items: Item[], keyOf: (item: Item) => string | null): [Item, Item][] {
  const holders = new Map<string, Item>();
  return items.flatMap((item): [Item, Item][] => {
    const key = keyOf(item);
    if (!key) return [];
    const holder = holders.get(key);
    if (holder === undefined) holders.set(key, item);
    return holder === undefined ? [] : [[item, holder]];
  });
}

export function findInconsistencies(plan: Parts): Fault[] {
  return [
    ...doubledIdentifiers(plan),
    ...misaddressedLoops(plan),
    ...cyclicAreas(plan.areas),
    ...crowdedStations(plan),
  ];
}

function columnOf({ programme, station }: Loop, stations: Station[]): string {
  return programme === "text" && stations.find(({ id }) => id === station)?.kind === "office" ? "RIC" : "Schleife";
}

function addressFaultOf({ code, programme }: Loop): string | null {
  const isRic = Ric.safeParse(code).success;
  if (programme !== "text") return isRic ? `Die Schleife ${code} ist eine RIC und ruft nur Digitalmelder.` : null;
  if (!isRic) return `Die Schleife ${code} ruft Digitalmelder und braucht dafür eine RIC aus sieben Ziffern.`;
  return Number.parseInt(code, 10) > MAX_RIC ? `Die RIC ${code} ist größer als die höchste, ${MAX_RIC}.` : null;
}

/** An empty code stands for a cell that was refused. */
function misaddressedLoops({ loops, stations }: Parts): Fault[] {
  return loops.flatMap((loop) => {
    const cause = loop.code === "" ? null : addressFaultOf(loop);
    return cause === null ? [] : [{ subject: loop, column: columnOf(loop, stations), cause }];
  });
}

function doubledIdentifiers({ units, loops, stations }: Parts): Fault[] {
  const names = new Map(stations.map(({ id, name }) => [id, name]));
  const ofUnits = (column: string, field: "fmsId" | "issi"): Fault[] =>
    repeats(units, (unit) => unit[field]).map(([unit, holder]) => ({
      subject: unit,
      column,
      cause: `Die ${column} ${unit[field]} von ${quoted(unit.name)} hat schon ${quoted(holder.name)}.`,
    }));
  const ofLoops = repeats(loops, ({ code }) => code).map(([loop, { station }]) => ({
    subject: loop,
    column: columnOf(loop, stations),
    cause: `Die Schleife ${loop.code} hat schon ${quoted(names.get(station) ?? station)}.`,
  }));
  return [...ofUnits("FMS-Kennung", "fmsId"), ...ofUnits("ISSI", "issi"), ...ofLoops];
}

/** One fault per cycle. */
function cyclicAreas(areas: Area[]): Fault[] {
  const byId = new Map(areas.map((area) => [area.id, area]));
  const reachedFrom = new Map<Area, Area>();
  return areas.flatMap((start) => {
    let area: Area | undefined = start;
    while (area !== undefined && !reachedFrom.has(area)) {
      reachedFrom.set(area, start);
      area = area.parent === null ? undefined : byId.get(area.parent);
    }
    if (area === undefined || reachedFrom.get(area) !== start) return [];
    return [{ subject: area, column: "Gehört zu", cause: `Der Bereich ${quoted(area.name)} liegt in sich selbst.` }];
  });
}

function crowdedStations({ stations, units }: Parts): Fault[] {
  const unitsAt = Map.groupBy(units, ({ station }) => station);
  return stations
    .filter(({ id }) => (unitsAt.get(id)?.length ?? 0) > MAX_UNITS_PER_STATION)
    .map((station) => ({
      subject: station,
      column: "Feuerwehr",
      cause: `${quoted(station.name)} hat mehr als ${MAX_UNITS_PER_STATION} Einsatzmittel.`,
    }));
}

/** Stations that would hear nothing, at some hour, when one unit is alarmed, or when they are alarmed as the local brigade. */
export function findSilentStations({ stations, units, loops, zones }: Parts & Pick<Plan, "zones">): Fault[] {
  const alarmable = new Set([...units.map(({ station }) => station), ...zones.map((zone) => zone.localStation)]);
  const smallest = loops.filter(({ fromUnits }) => fromUnits === 1);
  const reachedAt = (time: Loop["hours"]): Set<string> =>
    new Set(smallest.filter(({ hours }) => hours === "always" || hours === time).map(({ station }) => station));
  const byDay = reachedAt("day");
  const byNight = reachedAt("night");
  const gapOf = (id: string): string => {
    if (byDay.has(id)) return "nachts ";
    return byNight.has(id) ? "tagsüber " : "";
  };
  return stations
    .filter(({ id }) => id !== "" && alarmable.has(id) && !(byDay.has(id) && byNight.has(id)))
    .map((station) => ({
      subject: station,
      column: "Feuerwehr",
      cause: `${quoted(station.name)} hat ${gapOf(station.id)}keine Schleife, die ab einem Einsatzmittel auslöst.`,
    }));
}
