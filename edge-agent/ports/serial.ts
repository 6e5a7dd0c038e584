import { realpath } from "node:fs/promises";
import { promisify } from "node:util";
import { SerialPort } from "serialport";
import { z } from "zod";
import { portCause } from "./causes.ts";
import type { Connection, ConnectionEvents } from "./connection.ts";

const PROBE_EVERY_MS = 500;

/** Data bits, parity and stop bits. */
export const Framing = z.string().regex(/^[78][NEO][12]$/, "muss ein Zeichenformat wie 7E2 oder 8N1 sein");

const PARITIES: Record<string, "even" | "odd"> = { E: "even", O: "odd" };

export interface SerialSettings {
  baudRate: number;
  rtsCts: boolean;
  framing?: string;
  /** For a device that only talks. An old answer would mislead a dialogue. */
  keepsBacklog?: boolean;
}

/**
 * A pseudo-terminal keeps what was sent while the agent was down, and has no speed. serialport throws that away when
 * it sets a standard rate, but not when it sets any other.
 */
async function rateFor(path: string, baudRate: number): Promise<number> {
  return (await realpath(path)).startsWith("/dev/pts/") ? baudRate + 1 : baudRate;
}

export async function openSerial(
  path: string,
  { baudRate, rtsCts, framing = "8N1", keepsBacklog }: SerialSettings,
  events: ConnectionEvents,
): Promise<Connection> {
  const port = new SerialPort({
    path,
    baudRate: keepsBacklog ? await rateFor(path, baudRate) : baudRate,
    dataBits: framing.startsWith("7") ? 7 : 8,
    parity: PARITIES[framing.charAt(1)] ?? "none",
    stopBits: framing.endsWith("2") ? 2 : 1,
    rtscts: rtsCts,
    autoOpen: false,
  });
  await promisify(port.open.bind(port))();
  const write = promisify((bytes: Uint8Array, done: (error?: Error | null) => void) => port.write(bytes, done));
  const drain = promisify(port.drain.bind(port));

  // A terminal that hangs up between two reads yields zero bytes for ever, which serialport does not take for a
  // loss. Draining it fails.
  const probe = setTimeout(() => {
    drain().then(
      () => probe.refresh(),
      (error) => events.lost(portCause(error)),
    );
  }, PROBE_EVERY_MS);

  port.on("data", events.data);
  port.on("error", (error) => events.lost(portCause(error)));
  port.on("close", () => events.lost("Die Schnittstelle ist verschwunden."));
  return {
    async write(bytes): Promise<void> {
      await write(bytes);
      await drain();
    },
    close(): Promise<void> {
      clearTimeout(probe);
      return new Promise((resolve) => port.close(() => resolve()));
    },
  };
}
