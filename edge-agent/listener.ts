import { once } from "node:events";
import type { Server } from "node:http";
import { z } from "zod";
import { causeOf } from "./log.ts";
import { type TcpAddress, tcpAddress } from "./ports/address.ts";

/** "127.0.0.1:8481" */
export const ListenAddress = z.string().transform((text, context): TcpAddress => {
  const address = tcpAddress(`tcp://${text}`);
  if (address && address.port > 0) return address;
  context.addIssue("muss die Form Rechner:Port haben, etwa 127.0.0.1:8481");
  return z.NEVER;
});

/** Returns what closes the server again. `setting` names the address in the error. */
export async function listen(
  server: Server,
  { host, port }: TcpAddress,
  setting: string,
): Promise<() => Promise<void>> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const isTaken = error instanceof Error && "code" in error && error.code === "EADDRINUSE";
    throw new Error(
      `${setting}: ${host}:${port} ${isTaken ? "ist schon belegt" : `lässt sich nicht öffnen (${causeOf(error)})`}.`,
    );
  }
  return async () => {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  };
}
