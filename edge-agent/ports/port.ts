import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { tcpAddress } from "./address.ts";
import { portCause } from "./causes.ts";
import type { Connection, ConnectionEvents } from "./connection.ts";
import { openSerial, type SerialSettings } from "./serial.ts";
import { openTcp } from "./tcp.ts";

const REOPEN_EVERY_MS = 500;
const WRITE_WITHIN_MS = 5000;

interface PortEvents {
  opened(): void;
  data(bytes: Buffer): void;
  /** Once per outage, also when the port is missing from the start. */
  missing(cause: string): void;
}

/** A serial device or TCP address that is opened again whenever it is missing or lost. */
export class Port {
  readonly #address: string;
  readonly #serial: SerialSettings;
  readonly #events: PortEvents;
  readonly #closing = new AbortController();
  #current: { connection: Connection; loss: AbortController } | null = null;
  #running: Promise<void> = Promise.resolve();
  #reportedMissing = false;

  constructor(address: string, serial: SerialSettings, events: PortEvents) {
    this.#address = address;
    this.#serial = serial;
    this.#events = events;
  }

  get connected(): boolean {
    return this.#current !== null && !this.#current.loss.signal.aborted;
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
      await sleep(REOPEN_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  async #connect(loss: AbortController): Promise<Connection | null> {
    const events: ConnectionEvents = {
      data: (bytes) => {
        if (!this.#closing.signal.aborted) this.#events.data(bytes);
      },
      lost: (cause) => loss.abort(cause),
    };
    const tcp = tcpAddress(this.#address);
    try {
      return await (tcp ? openTcp(tcp, events) : openSerial(this.#address, this.#serial, events));
    } catch (error) {
      this.#reportMissing(portCause(error));
      return null;
    }
  }

  async #hold(connection: Connection, loss: AbortController): Promise<void> {
    if (!this.#closing.signal.aborted && !loss.signal.aborted) {
      const lost = once(loss.signal, "abort");
      this.#current = { connection, loss };
      this.#reportedMissing = false;
      this.#events.opened();
      await lost;
      this.#current = null;
      this.#reportMissing(loss.signal.reason);
    }
    await connection.close();
  }

  #reportMissing(cause: string): void {
    if (this.#reportedMissing || this.#closing.signal.aborted) return;
    this.#reportedMissing = true;
    this.#events.missing(cause);
  }
}
