import type { Heard } from "../driver.ts";
import { readDeliveryReport } from "./delivery-reports.ts";
import { type Message, messageReader, PROTOCOL_IDS, protocolOf } from "./messages.ts";
import { readPosition } from "./positions.ts";
import { digitOf, EMERGENCY } from "./status-values.ts";

function readStatus({ issi, hex }: Message): Heard | string {
  if (hex === EMERGENCY) return { kind: "emergency-button", issi };
  const status = digitOf(hex);
  return status === null
    ? `Der Statuswert ${hex} ist keine der Tasten 0 bis 9.`
    : { kind: "tetra-status", issi, status };
}

/** The signal, or why there is none. */
function readSignal(message: Message, maxErrorMetres: number): Heard | string {
  if (message.service === "status") return readStatus(message);
  if (protocolOf(message) === PROTOCOL_IDS.position) return readPosition(message, maxErrorMetres);
  return "Eine Nachricht, die kein Status, keine Position und kein Zustellbericht ist, wird nicht ausgewertet.";
}

/** Statuses and positions. Delivery reports are left to the dialogue, which knows what it has sent. */
export function signalReader(maxErrorMetres: number, ignored: (reason: string) => void): (bytes: Buffer) => Heard[] {
  const readMessages = messageReader();
  return (bytes) =>
    readMessages(bytes).flatMap((message) => {
      if (typeof message !== "string" && readDeliveryReport(message)) return [];
      const signal = typeof message === "string" ? message : readSignal(message, maxErrorMetres);
      if (typeof signal !== "string") return [signal];
      ignored(signal);
      return [];
    });
}
