import type { Heard } from "../driver.ts";
import { lineReader } from "../lines.ts";
import { digitOf, EMERGENCY } from "./status-values.ts";

const HEADER = "+CTSDSR:";
const STATUS_SERVICE = /^13,/;
/** The sender is an SSI (type 0), or a full identity (type 1) that ends in the SSI's eight digits. */
const STATUS_HEADER = /^13,(?:(\d{1,8}),0|\d{1,7}(\d{8}),1),\d+,\d,16(?:,\d)?$/;

/** The status, or why it is not used. */
function readMessage(header: string, value: string): Heard | string {
  if (!STATUS_SERVICE.test(header)) return "Nachrichten, die kein Status sind, werden nicht ausgewertet.";
  const [, ssi, fromFullIdentity] = STATUS_HEADER.exec(header) ?? [];
  const sender = ssi ?? fromFullIdentity;
  if (!sender || !/^[0-9A-F]{4}$/i.test(value)) return "Ein Status ist gestört oder nennt keinen Absender.";
  const issi = String(Number(sender));
  if (value === EMERGENCY) return { kind: "emergency-button", issi };
  const status = digitOf(value);
  if (status === null) return `Der Statuswert ${value.toUpperCase()} ist keine der Tasten 0 bis 9.`;
  return { kind: "tetra-status", issi, status };
}

/** A message is a header line and then a line of hex digits. */
export function statusReader(ignored: (reason: string) => void): (bytes: Buffer) => Heard[] {
  const readLines = lineReader();
  let header: string | null = null;
  function statusesIn(line: string): Heard[] {
    if (line === "") return [];
    const message = header === null ? null : readMessage(header, line);
    const start = line.lastIndexOf(HEADER);
    header = start < 0 ? null : line.slice(start + HEADER.length).replaceAll(" ", "");
    if (typeof message !== "string") return message ? [message] : [];
    ignored(message);
    return [];
  }
  return (bytes) => readLines(bytes).flatMap((line) => statusesIn(line.trim()));
}
