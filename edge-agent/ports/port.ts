import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { tcpAddress } from "./address.ts";
import { portCause } from "./causes.ts";
import { childOpener } from "./child.ts";
import type { Connection, ConnectionEvents, Opener } from "./connection.ts";
import type { Command } from "./program.ts";
import { openSerial, type SerialSettings } from "./serial.ts";
import { openTcp } from "./tcp.ts";

const REOPEN_EVERY_MS = 500;
const WRITE_WITHIN_MS = 5000;

interface PortEvents {
  /** Before each attempt. Data may follow at once, and has nothing to do with what came before. */
  opening?(): void;
  opened(): void;
  data(bytes: Buffer): void;
  /** Once per outage, also when the port is missing from the start. */
  missing(cause: string): void;
}

function openerFor(address: string | Command, serial: SerialSettings): Opener {
  if (typeof address !== "string") return childOpener(address);
  const tcp = tcpAddress(address);
  return {
    open: (events) => (tcp ? openTcp(tcp, events) : openSerial(address, serial, events)),
    nextPauseMs: () => REOPEN_EVERY_MS,
  };
}

/** A serial device, TCP address or child process that is opened again whenever it is missing or lost. */
export class Port {
  readonly #opener: Opener;
  readonly #events: PortEvents;
  readonly #closing = new AbortController();
  #current: { connection: Connection; loss: AbortController } | null = null;
  #running: Promise<void> = Promise.resolve();
  #fault: string | null = null;

  constructor(address: string | Command, serial: SerialSettings, events: PortEvents) {
    this.#opener = openerFor(address, serial);
    this.#events = events;
  }

  get connected(): boolean {
    return this.#current !== null && !this.#current.loss.signal.aborted;
  }

  /** The latest cause of an outage, which may differ from its first. */
  get fault(): string | null {
    return this.#fault;
  }

  /** Resolves after the first attempt, whatever came of it. */
  open(): Promise<void> {
    return new Promise((attempted) => {
      this.#running = this.#keepOpen(attempted);
    });
  }

  /** After a rejection nobody knows how many of the bytes arrived, and the port is opened afresh. */
  async write(bytes: Uint8Array): Promise<void> {
    if (!this.#current || !this.connected) throw new Error("Das Gerät ist nicht verbunden.");
    const { connection, loss } = this.#current;
    const outcome = Promise.withResolvers<void>();
    const fail = (): void => outcome.reject(new Error(loss.signal.reason));
    const limit = setTimeout(() => loss.abort("Das Gerät nimmt keine Daten an."), WRITE_WITHIN_MS);
    loss.signal.addEventListener("abort", fail);
    connection.write(bytes).then(outcome.resolve, (error) => loss.abort(portCause(error)));
    await outcome.promise.finally(() => {
      clearTimeout(limit);
      loss.signal.removeEventListener("abort", fail);
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#current?.loss.abort("Der Anschluss wird geschlossen.");
    await this.#running;
  }

  async #keepOpen(attempted: () => void): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const loss = new AbortController();
      const connection = await this.#connect(loss);
      attempted();
      if (connection) await this.#hold(connection, loss);
      await sleep(this.#opener.nextPauseMs(), undefined, { signal }).catch(() => undefined);
    }
  }

  async #connect(loss: AbortController): Promise<Connection | null> {
    const events: ConnectionEvents = {
      data: (bytes) => {
        if (!this.#closing.signal.aborted) this.#events.data(bytes);
      },
      lost: (cause) => loss.abort(cause),
    };
    this.#events.opening?.();
    try {
      return await this.#opener.open(events, this.#closing.signal);
    } catch (error) {
      this.#reportMissing(portCause(error));
      return null;
    }
  }

  async #hold(connection: Connection, loss: AbortController): Promise<void> {
    if (!this.#closing.signal.aborted && !loss.signal.aborted) {
      const lost = once(loss.signal, "abort");
      this.#current = { connection, loss };
      this.#fault = null;
      this.#events.opened();
      await lost;
      this.#current = null;
    }
    this.#reportMissing(loss.signal.reason);
    await connection.close();
  }

  #reportMissing(cause: string): void {
    if (this.#closing.signal.aborted) return;
    const known = this.#fault !== null;
    this.#fault = cause;
    if (!known) this.#events.missing(cause);
  }
}
