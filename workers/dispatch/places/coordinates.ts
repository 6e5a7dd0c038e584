import type { Position } from "../../../schema/basics.ts";
import { gaussKrueger, gridSquare, utm } from "./projections.ts";

export type Reading = { position: Position; caveat: string | null };

const UTM_ZONES = [32, 33];
/** Whatever may stand among the numbers: "Rechtswert", "N", "33U", "X=". */
const LABELS =
  /\b(?:utm|gk|wgs ?84|etrs ?89|gau(?:ss|ß)-?kr(?:ü|ue)ger|zone|lat|lon|lng|breite|(?:rechts|hoch|ost|nord)(?:wert)?|[rh]w)(?![a-z])|länge/g;
const GRID_REFERENCE = /^3[23][TU][A-Z]{2}(\d\d){3,5}$/;
const ONLY_COORDINATES = /^[\d\s.,;:=/°º'′’"″”()neouxyrh]+$/;
/** A location as a telephone shares it. The link is only read, never followed. */
const SHARED_LINK = /^(?:geo:|https?:\/\/\S*?[?&](?:q|query|ll|mlat)=)(\d+\.\d+)(?:,|%2C|&mlon=)(\d+\.\d+)/i;

/** A comma parts two numbers if the text has decimal points, or if a space follows it. */
function numbersIn(text: string): number[] {
  const pattern = text.includes(".") ? /\d+(?:\.\d+)?/g : /\d+(?:,\d{1,4}(?!\d)|(?<!\d{3}),\d+)?/g;
  return (text.match(pattern) ?? []).map((digits) => Number(digits.replace(",", ".")));
}

function inDegrees(numbers: number[]): Reading[] {
  const degrees = ([whole = 0, minutes = 0, seconds = 0]: number[]): number =>
    minutes < 60 && seconds < 60 ? Number((whole + minutes / 60 + seconds / 3600).toFixed(6)) : Number.NaN;
  const [lat, lon] = [degrees(numbers.slice(0, numbers.length / 2)), degrees(numbers.slice(numbers.length / 2))];
  if (!(lat <= 90 && lon <= 90)) return [];
  return [
    { position: { lat, lon }, caveat: null },
    { position: { lat: lon, lon: lat }, caveat: "Breite und Länge getauscht" },
  ];
}

function inMetres(east: number, north: number, zone: number | undefined): Position[] {
  if (north < 5_000_000 || north > 6_300_000) return [];
  const prefix = Math.floor(east / 1_000_000);
  if (UTM_ZONES.includes(prefix)) return [utm(prefix)(east % 1_000_000, north)];
  if (prefix >= 2 && prefix <= 5) return [gaussKrueger(prefix)(east, north)];
  return prefix === 0 ? (zone ? [zone] : UTM_ZONES).map((each) => utm(each)(east, north)) : [];
}

/** Every position that the text may mean, in WGS 84, UTM or Gauss-Krüger. Most of them lie far from the centre. */
export function readCoordinates(typed: string): Reading[] {
  const reference = typed.toUpperCase().replaceAll(" ", "");
  const square = GRID_REFERENCE.test(reference) && gridSquare(reference);
  if (square) return [{ position: square, caveat: null }];
  const text = (SHARED_LINK.exec(typed)?.slice(1).join(", ") ?? typed).toLowerCase().replace(LABELS, " ");
  if (!ONLY_COORDINATES.test(text)) return [];
  const numbers = numbersIn(text);
  const [first = 0, second = 0] = numbers.slice(-2);
  if (Math.min(first, second) < 100_000) {
    const isExact = numbers.length > 2 || numbers.every((number) => !Number.isInteger(number));
    return [2, 4, 6].includes(numbers.length) && isExact ? inDegrees(numbers) : [];
  }
  const zone = numbers.length === 3 ? numbers[0] : undefined;
  if (numbers.length > 3 || (zone !== undefined && !UTM_ZONES.includes(zone))) return [];
  return [...inMetres(first, second, zone), ...inMetres(second, first, zone)].map((position) => ({
    position,
    caveat: null,
  }));
}
