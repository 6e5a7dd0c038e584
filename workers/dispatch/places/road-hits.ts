import { nameKey } from "../../../schema/names.ts";
import type { Place } from "../../../schema/places.ts";
import type { RoadSection } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";
import { BARE, type Hit } from "./hit.ts";
import { Fit, fitAmong, placeWords } from "./spelling.ts";

const KILOMETRE = /\b(?:km|kilometer|station)\.? ?(\d+(?:[.,]\d+)?)|(\d+[.,]\d+)(?: ?km\b)?|(\d+) ?km\b(?!\.? ?\d)/i;
const SECTION = /\b(?:abschnitt|abschn|abs)\.? ?(\w+)/i;
const DIRECTION = /\b(?:fahrtrichtung|richtung|fr|ri)\b\.?/i;

const roadsByName = new WeakMap<PlanIndex, Map<string, RoadSection[]>>();

function roadKey(name: string): string {
  return nameKey(name).replace(/^bab(?=\d)/, "a");
}

function placeOf(
  index: PlanIndex,
  { road, section, direction, fromKm, toKm, zone, ends }: RoadSection,
  km: number | null,
): Place {
  const number = (value: number): string => String(value).replace(".", ",");
  const stretch = km === null ? `km ${number(fromKm)} bis ${number(toKm)}` : `km ${number(km)}`;
  const address = [road, section && `Abschnitt ${section}`, stretch, direction && `Richtung ${direction}`]
    .filter(Boolean)
    .join(" ");
  const share = km === null || toKm === fromKm ? 0.5 : (km - fromKm) / (toKm - fromKm);
  const between = (from: number, to: number): number => Number((from + (to - from) * share).toFixed(6));
  const position = ends && { lat: between(ends[0].lat, ends[1].lat), lon: between(ends[0].lon, ends[1].lon) };
  return { ...BARE, kind: "road", label: `${address}, ${index.zones.nameOf(zone)}`, zone, position, address };
}

/** "B 20 km 12,5" or "12+500", "A 3 km 480 Richtung Passau", "St 2146 Abschnitt 240 Station 1,2", or a road alone. */
export function roadHits(index: PlanIndex, typed: string): Hit[] {
  const roads = roadsByName.get(index) ?? Map.groupBy(index.plan.roads ?? [], ({ road }) => roadKey(road));
  roadsByName.set(index, roads);
  if (roads.size === 0) return [];
  const text = typed.replace(/(?<=\d)\+(?=\d{3}\b)/, ",");
  const digits = KILOMETRE.exec(text)?.slice(1).find(Boolean);
  const km = digits === undefined ? null : Number(digits.replace(",", "."));
  const section = SECTION.exec(text)?.[1];
  const [name = "", direction = ""] = text.replace(KILOMETRE, " ").replace(SECTION, " ").split(DIRECTION);
  const towards = placeWords(direction);
  const sections = (roads.get(roadKey(name)) ?? []).filter(
    (each) =>
      (section === undefined || nameKey(each.section ?? section) === nameKey(section)) &&
      (each.direction === null || fitAmong(towards, placeWords(each.direction)) < Fit.none),
  );
  const holding = sections.filter(
    ({ fromKm, toKm }) => km !== null && km >= Math.min(fromKm, toKm) && km <= Math.max(fromKm, toKm),
  );
  if (holding.length > 0)
    return holding.map((each) => ({ place: placeOf(index, each, km), rank: Fit.exact, isSure: true }));
  const caveat = km === null ? null : `km ${digits} liegt in keinem Abschnitt des Alarmplans`;
  const gap = ({ fromKm, toKm }: RoadSection): number => Math.abs((fromKm + toKm) / 2 - (km ?? 0));
  return sections
    .toSorted((a, b) => gap(a) - gap(b))
    .map((each) => ({ place: { ...placeOf(index, each, null), caveat }, rank: Fit.begun, isSure: false }));
}
