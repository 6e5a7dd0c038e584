import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { causeOf, type Log } from "../log.ts";
import { hostAndPort, type TcpAddress, tcpAddress } from "../ports/address.ts";
import { Port } from "../ports/port.ts";

const MAX_HELD_LINES = 1000;

/** The device's end of a cable. As a radio repeats until it is heard, lines wait while nobody is connected. */
export interface FarEnd {
  address: string;
  send(line: string): void;
  close(): Promise<void>;
}

/** Gives the device's answers. */
type OnData = (bytes: Buffer) => string[];

export function openFarEnd(address: string, baudRate: number, onData: OnData, log: Log): Promise<FarEnd> {
  const tcp = tcpAddress(address);
  return tcp ? listen(tcp, onData) : openTerminal(address, baudRate, onData, log);
}

function hold(held: string[], line: string): void {
  if (held.push(line) > MAX_HELD_LINES) held.shift();
}

async function listen({ host, port }: TcpAddress, onData: OnData): Promise<FarEnd> {
  const sockets = new Set<Socket>();
  const held: string[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on("data", (bytes: Buffer) => {
      for (const answer of onData(bytes)) socket.write(answer);
    });
    socket.on("error", () => socket.destroy());
    socket.on("close", () => sockets.delete(socket));
    socket.write(held.splice(0).join(""));
  });
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new Error(`Der Simulator kann Port ${port} nicht öffnen: ${causeOf(error)}`);
  });
  const bound = server.address() as AddressInfo;
  return {
    address: `tcp://${hostAndPort({ host: bound.address, port: bound.port })}`,
    send(line): void {
      if (sockets.size === 0) hold(held, line);
      for (const socket of sockets) socket.write(line);
    },
    async close(): Promise<void> {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}

async function openTerminal(address: string, baudRate: number, onData: OnData, log: Log): Promise<FarEnd> {
  const held: string[] = [];
  const port: Port = new Port(
    address,
    { baudRate, rtsCts: false },
    {
      opened: (): void => {
        for (const line of held.splice(0)) send(line);
      },
      data: (bytes): void => {
        // An answer is not held: later it would pass for that to another command.
        for (const answer of onData(bytes)) port.write(Buffer.from(answer)).catch(() => undefined);
      },
      missing: (detail): void => log({ level: "error", event: "simulator-port-missing", port: address, detail }),
    },
  );
  function send(line: string): void {
    port.write(Buffer.from(line)).catch(() => hold(held, line));
  }
  await port.open();
  return { address, send, close: () => port.close() };
}
