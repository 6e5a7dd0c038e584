import type { JobSignal } from "../../../schema/agent-protocol.ts";
import { bitsOf, type Message, PROTOCOL_IDS, protocolOf } from "./messages.ts";

export type TextReport = Extract<JobSignal, { kind: "text-report" }>;
export type Verdict = Pick<TextReport, "outcome" | "detail">;

export interface DeliveryReport {
  issi: string;
  reference: number;
  /** Null while nothing is decided, as after a temporary error. */
  verdict: Verdict | null;
}

const REPORT = 1;
const RECEIVED = 0x00;
const READ = 0x02;
const FIRST_FAILURE = 0x40;
const LAST_FAILURE = 0x5f;

/** Results of EN 300 392-2, table 29.16, as the library ftl/tetra-pei lists them. */
const FAILURES: Record<number, string> = {
  64: "Das Netz ist überlastet",
  67: "Das Funkgerät der Leitstelle darf keine Texte senden",
  68: "Das Zielgerät darf keine Texte empfangen",
  69: "Das Netz kennt die ISSI nicht",
  72: "Das Zielgerät war nicht rechtzeitig erreichbar",
  75: "Das Zielgerät ist nicht eingebucht",
  76: "Die Warteschlange des Zielgeräts ist voll",
  77: "Der Text ist zu lang",
  80: "Das Zielgerät kann den Text nicht anzeigen",
  81: "Das Zielgerät kennt den Zeichensatz nicht",
  82: "Der Speicher des Zielgeräts ist voll",
  83: "Das Zielgerät nimmt keine Texte an",
  90: "Das Zielgerät ist nicht erreichbar",
};

/** A short report is a status: these six bits, two for the result, and the reference. */
const SHORT_REPORT = 0b011111;
const SHORT_RESULTS = [0x50, 0x52, RECEIVED, READ];

function verdictOf(result: number | undefined): Verdict | null {
  if (result === RECEIVED) return { outcome: "received" };
  if (result === READ) return { outcome: "read" };
  if (result === undefined || result < FIRST_FAILURE || result > LAST_FAILURE) return null;
  const cause = FAILURES[result] ?? `Die Zustellung ist gescheitert (Ursache 0x${result.toString(16).toUpperCase()})`;
  return { outcome: "failed", detail: `${cause}.` };
}

/** Null for any other message. */
export function readDeliveryReport(message: Message): DeliveryReport | null {
  const { issi } = message;
  if (message.service === "status") {
    if (bitsOf(message, 0, 6) !== SHORT_REPORT) return null;
    return { issi, reference: bitsOf(message, 8, 8), verdict: verdictOf(SHORT_RESULTS[bitsOf(message, 6, 2)]) };
  }
  const protocol = protocolOf(message);
  const isText = protocol === PROTOCOL_IDS.text || protocol === PROTOCOL_IDS.flash;
  if (!isText || message.bits < 32 || bitsOf(message, 8, 4) !== REPORT) return null;
  return { issi, reference: bitsOf(message, 24, 8), verdict: verdictOf(bitsOf(message, 16, 8)) };
}
