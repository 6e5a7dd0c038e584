import proj4, { type Converter } from "proj4";
import type { Position } from "../../../schema/basics.ts";

/** DHDN to WGS 84 for all of Germany (EPSG 1777), good to about three metres. */
const POTSDAM = "+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7";

export type Projection = (east: number, north: number) => Position;

const known = new Map<string, Projection>();

function projection(definition: string): Projection {
  const cached = known.get(definition);
  if (cached) return cached;
  const converter = proj4(`${definition} +units=m`, "WGS84");
  const project: Projection = (east, north) => {
    const { x, y } = converter.forward({ x: east, y: north });
    return { lat: Number(y.toFixed(6)), lon: Number(x.toFixed(6)) };
  };
  known.set(definition, project);
  return project;
}

export function utm(zone: number): Projection {
  return projection(`+proj=utm +zone=${zone} +ellps=GRS80`);
}

function stripOf(strip: number): string {
  return `+proj=tmerc +lon_0=${strip * 3} +k=1 +x_0=${strip}500000 ${POTSDAM}`;
}

export function gaussKrueger(strip: number): Projection {
  return projection(stripOf(strip));
}

let toStripFour: Converter | undefined;

/** In strip 4 wherever it lies, as Bavarian brigades' programs read it. */
export function toGaussKrueger({ lat, lon }: Position): { east: number; north: number } {
  toStripFour ??= proj4("WGS84", `${stripOf(4)} +units=m`);
  const { x, y } = toStripFour.forward({ x: lon, y: lat });
  return { east: Math.round(x), north: Math.round(y) };
}

/** A UTM reference such as "33UUQ2927055190". Undefined if there is no such square. */
export function gridSquare(reference: string): Position | undefined {
  try {
    const [lon, lat] = proj4.mgrs.toPoint(reference);
    return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
  } catch {
    return undefined;
  }
}
