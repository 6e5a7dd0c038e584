import { once } from "node:events";
import { connect } from "node:net";
import { promisify } from "node:util";
import type { TcpAddress } from "./address.ts";
import { PortFault, portCause } from "./causes.ts";
import type { Connection, ConnectionEvents } from "./connection.ts";

const CONNECT_WITHIN_MS = 3000;
/** A pulled network cable closes nothing; only keep-alive probes reveal it. */
const PROBE_AFTER_IDLE_MS = 1000;

export async function openTcp(address: TcpAddress, events: ConnectionEvents): Promise<Connection> {
  const socket = connect({ ...address, noDelay: true, keepAlive: true, keepAliveInitialDelay: PROBE_AFTER_IDLE_MS });
  const limit = setTimeout(() => socket.destroy(new PortFault("Das Gerät antwortet nicht.")), CONNECT_WITHIN_MS);
  await once(socket, "connect").finally(() => clearTimeout(limit));

  socket.on("data", events.data);
  socket.on("error", (error) => events.lost(portCause(error)));
  socket.on("end", () => events.lost("Das Gerät hat die Verbindung beendet."));
  return {
    write: promisify<Uint8Array>(socket.write.bind(socket)),
    async close(): Promise<void> {
      socket.destroy();
    },
  };
}
