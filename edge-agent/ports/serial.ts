import { promisify } from "node:util";
import { SerialPort } from "serialport";
import { portCause } from "./causes.ts";
import type { Connection, ConnectionEvents } from "./connection.ts";

const PROBE_EVERY_MS = 500;

/** Always 8N1. */
export interface SerialSettings {
  baudRate: number;
  rtsCts: boolean;
}

export async function openSerial(
  path: string,
  { baudRate, rtsCts }: SerialSettings,
  events: ConnectionEvents,
): Promise<Connection> {
  const port = new SerialPort({ path, baudRate, rtscts: rtsCts, autoOpen: false });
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
