import { z } from "zod";
import type { PlanProblem } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { gaussKrueger, type Projection, utm } from "../../dispatch/places/projections.ts";
import { errorIn, quoted } from "../problem.ts";
import type { Table } from "../table.ts";
import { decodeText } from "./encoding.ts";

type Point = [x: number, y: number];

const MAX_POINTS = 200_000;
const MAX_FEATURES = 10_000;
const MAX_LISTED_FAULTS = 50;
/** Leaves a cell well below its limit, at 24 characters a point at most. */
const POINTS_PER_ROW = 400;

/** In order of preference. GEN is the name in the federal and the states' administrative boundaries. */
const NAME_PROPERTIES = ["Schutzbereich", "Zone", "Name", "Bezeichnung", "GEN", "Feuerwehr"];

const PROJECTIONS: Record<string, () => Projection> = {
  25832: (): Projection => utm(32),
  25833: (): Projection => utm(33),
  31468: (): Projection => gaussKrueger(4),
};
const IN_DEGREES = ["84", "4326", "4258"];

const Collection = z.object({
  crs: z.object({ properties: z.object({ name: z.string().optional(), code: z.number().optional() }) }).nullish(),
  features: z.array(z.unknown()).optional(),
  type: z.enum(["FeatureCollection", "Feature"]),
});
const Feature = z.object({
  properties: z.record(z.string(), z.unknown()).nullish(),
  geometry: z.object({ type: z.string(), coordinates: z.unknown().optional() }).nullish(),
});

/** Rows of Umrisse, and what is wrong. A problem's row is the number of the feature. */
export function readGeoJson(name: string, bytes: Uint8Array): (Table | PlanProblem)[] {
  const text = decodeText(bytes);
  const tooLarge = `Die Datei hat mehr als ${MAX_FEATURES.toLocaleString("de-DE")} Flächen oder ${MAX_POINTS.toLocaleString("de-DE")} Punkte. Vereinfachen Sie die Umrisse.`;
  // Counted before parsing, since each bracket becomes an array or an object in memory.
  if (text.replace(/[^[{]+/g, "").length > MAX_POINTS + 10 * MAX_FEATURES) return [errorIn(name, tooLarge)];
  const json = parseJson(text);
  const { data: collection } = Collection.safeParse(json);
  if (collection === undefined) return [errorIn(name, "Die Datei ist kein lesbares GeoJSON mit benannten Flächen.")];
  const features = collection.type === "Feature" ? [json] : (collection.features ?? []);
  if (features.length === 0) return [errorIn(name, "Die Datei enthält keine Flächen.")];
  if (features.length > MAX_FEATURES) return [errorIn(name, tooLarge)];

  const stated = String(collection.crs?.properties.name ?? collection.crs?.properties.code ?? "");
  const system = stated === "" ? null : (/\d+$/.exec(stated.slice(-20))?.[0] ?? "");
  if (system !== null && !IN_DEGREES.includes(system) && !(system in PROJECTIONS)) {
    return [errorIn(name, `Das Bezugssystem ${quoted(stated)} wird nicht gelesen. ${KNOWN_SYSTEMS}`)];
  }
  const shapes = features.map((feature) => readFeature(feature, system));
  const points = shapes.flatMap((shape) => (typeof shape === "string" ? [] : shape.rings));
  if (points.reduce((sum, { length }) => sum + length, 0) > MAX_POINTS) return [errorIn(name, tooLarge)];
  const faults = shapes.flatMap((shape, at) => (typeof shape === "string" ? [errorIn(name, shape, at + 1)] : []));
  return [tableOf(name, shapes), ...faults.slice(0, MAX_LISTED_FAULTS)];
}

const KNOWN_SYSTEMS = "Möglich sind WGS 84 und EPSG 25832, 25833 und 31468.";

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Each point as "lat lon". */
type Shape = { zone: string; rings: string[][] };

/** A string says why the feature cannot be read. */
function readFeature(feature: unknown, system: string | null): Shape | string {
  const { properties, geometry } = Feature.safeParse(feature).data ?? {};
  const zone = zoneOf(properties ?? {});
  if (zone === undefined)
    return `Die Fläche hat keinen Namen. Er steht in der Eigenschaft „Schutzbereich“ oder „name“.`;
  if (geometry?.type !== "Polygon" && geometry?.type !== "MultiPolygon") return `${quoted(zone)} ist keine Fläche.`;
  const { coordinates, type } = geometry;
  const rings: unknown[] = Array.isArray(coordinates) ? coordinates.flat(type === "Polygon" ? 0 : 1) : [];
  if (rings.length === 0 || !rings.every(isRing)) {
    return `Der Umriss von ${quoted(zone)} hat einen Ring, der nicht aus mindestens drei Punkten besteht.`;
  }
  const [x = 0] = rings[0]?.[0] ?? [];
  // Eastings of 4.2 to 4.8 million lie in the fourth Gauss-Krüger strip. The two UTM zones look alike.
  const project = PROJECTIONS[system ?? (Math.abs(x - 4_500_000) < 300_000 ? "31468" : "")]?.();
  const inDegrees = rings.map((ring) =>
    ring.map(([x, y]): Point => {
      const { lon, lat } = project?.(x, y) ?? { lon: x, lat: y };
      return [lon, lat];
    }),
  );
  if (!inDegrees.every((ring) => ring.every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90))) {
    return `Die Punkte von ${quoted(zone)} sind keine Grade, und die Datei nennt kein passendes Bezugssystem („crs“). ${KNOWN_SYSTEMS}`;
  }
  return { zone, rings: inDegrees.map(textsOf) };
}

function zoneOf(properties: Record<string, unknown>): string | undefined {
  const named = Object.entries(properties).flatMap(([key, value]) =>
    typeof value === "number" || (typeof value === "string" && value.trim() !== "")
      ? [[nameKey(key), String(value)] as const]
      : [],
  );
  const values = new Map(named);
  return NAME_PROPERTIES.map((property) => values.get(nameKey(property))).find((value) => value !== undefined);
}

function isRing(ring: unknown): ring is Point[] {
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);
  return Array.isArray(ring) && ring.length >= 3 && ring.every(isPoint);
}

/** Six decimals are a tenth of a metre. The point that closes the ring is left out. */
function textsOf(ring: Point[]): string[] {
  const texts = ring.map(([lon, lat]) => `${Number(lat.toFixed(6))} ${Number(lon.toFixed(6))}`);
  return texts.at(-1) === texts[0] ? texts.slice(0, -1) : texts;
}

function tableOf(name: string, shapes: (Shape | string)[]): Table {
  const rows = [["Schutzbereich", "Ring", "Punkte"]];
  const features = [0];
  const ringCounts = new Map<string, number>();
  for (const [at, shape] of shapes.entries()) {
    if (typeof shape === "string") continue;
    for (const points of shape.rings) {
      const ring = (ringCounts.get(nameKey(shape.zone)) ?? 0) + 1;
      ringCounts.set(nameKey(shape.zone), ring);
      for (let start = 0; start < points.length; start += POINTS_PER_ROW) {
        rows.push([shape.zone, String(ring), points.slice(start, start + POINTS_PER_ROW).join("|")]);
        features.push(at + 1);
      }
    }
  }
  return { name, rows, features };
}
