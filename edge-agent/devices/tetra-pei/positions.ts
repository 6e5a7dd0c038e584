import type { RadioSignal } from "../../../schema/agent-protocol.ts";
import { bitsOf, type Message } from "./messages.ts";

const SHORT_REPORT_BITS = 84;
/** The most that a fix is old, by its code. The fourth code means unknown. */
const AGE_SECONDS = [5, 300, 1800];
/** By its code. The two that follow mean worse and unknown. */
const ERROR_METRES = [2, 20, 200, 2000, 20_000, 200_000];

/** A two's complement share of `range`. Six decimals keep all of its resolution, which is about a metre. */
function degrees(message: Message, start: number, width: number, range: number): number {
  const steps = Number(BigInt.asIntN(width, BigInt(bitsOf(message, start, width))));
  return Number(((steps * range) / 2 ** width).toFixed(6));
}

/** A short report of the Location Information Protocol, laid out as svxlink reads it; or why it is not used. */
export function readPosition(message: Message, maxErrorMetres: number): RadioSignal | string {
  if (message.bits >= 10 && bitsOf(message, 8, 2) !== 0) return "Lange Positionsmeldungen werden nicht ausgewertet.";
  if (message.bits < SHORT_REPORT_BITS) return "Eine Positionsmeldung ist unvollständig.";
  const position = { lat: degrees(message, 37, 24, 180), lon: degrees(message, 12, 25, 360) };
  if (position.lat === 0 && position.lon === 0) return "Eine Positionsmeldung nennt 0/0: Das Gerät hat keine Ortung.";
  const ageSeconds = AGE_SECONDS[bitsOf(message, 10, 2)];
  if (ageSeconds === undefined) return "Das Alter einer Position ist unbekannt.";
  const errorMetres = ERROR_METRES[bitsOf(message, 61, 3)] ?? Number.POSITIVE_INFINITY;
  if (errorMetres > maxErrorMetres) return `Eine Position ist nicht auf ${maxErrorMetres} m genau.`;
  return { kind: "position", issi: message.issi, position, ageSeconds };
}
