import { tonesOf } from "../devices/five-tone.ts";
import { withCrc } from "../devices/fms.ts";
import { lineReader } from "../devices/lines.ts";

const STX = "\x02";
const ETX = "\x03";
const CALL = /^1(\d[\dA-Za-z]{4})[ -~]$/;

/** Baustufe 2, from the vehicle, no tactical information. */
const FLAGS = "1";

/** The names that multimon-ng prints. The agent reads only the digits, so rarer ones are left blank. */
const SERVICES: Record<string, string> = { 6: "Feuerwehr" };
const STATES: Record<string, string> = { 3: "Bayern 1", d: "Bayern 2" };
const STATUSES: Record<number, string> = {
  1: "Einbuchen",
  2: "Bereit Wache",
  3: "Einsatz Ab",
  4: "Am EinsatzZiel",
  5: "Sprechwunsch",
};

function loopsIn(line: string): string[] {
  const start = line.lastIndexOf(STX);
  const tones = start >= 0 && line.endsWith(ETX) ? CALL.exec(line.slice(start + 1, -1))?.[1] : undefined;
  // A letter is the repeat tone.
  const loop = tones?.replace(/(\d)[A-Za-z]/g, "$1$1");
  return loop && /^\d+$/.test(loop) ? [loop] : [];
}

/** The S2000's side of its serial line: takes bytes, split anywhere, and gives the loops to sound. */
export function callReader(): (bytes: Buffer) => string[] {
  const readLines = lineReader();
  return (bytes) => readLines(bytes).flatMap(loopsIn);
}

/** What multimon-ng prints for a call: its five tones come twice, and E is the repeat tone. */
export function zveiLines(loop: string): string {
  return `ZVEI1: ${tonesOf(loop, "E")}\n`.repeat(2);
}

/** What multimon-ng prints when a vehicle sends a status. */
export function fmsLine(fmsId: string, status: number): string {
  const id = fmsId.toLowerCase();
  const hex = [...withCrc(`${id}${status}${FLAGS}`)].reverse().join("");
  const place = Number.parseInt(id.slice(2, 4), 16);
  const fields = [
    `${id.charAt(0)}=${(SERVICES[id.charAt(0)] ?? "").padEnd(14)}`,
    `${id.charAt(1)}=${(STATES[id.charAt(1)] ?? "").padEnd(16)}`,
    `Ort 0x${place.toString(16).padStart(2)}=${String(place).padStart(3, "0")}`,
    `FZG ${id.slice(4)}`,
    `Status ${status}=${(STATUSES[status] ?? "").padEnd(14)}`,
    "0=FZG->LST",
    "0=I  (ohneNA,ohneSIGNAL)",
  ];
  return `FMS: ${hex} (${fields.join("\t")}\t) CRC correct\n`;
}
