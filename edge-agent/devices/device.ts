import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../schema/agent-protocol.ts";
import { type Reach, reaches } from "../../schema/airway.ts";
import type { DeviceState } from "../../schema/state.ts";
import type { Log } from "../log.ts";
import { Port } from "../ports/port.ts";
import type { Command } from "../ports/program.ts";
import type { SerialSettings } from "../ports/serial.ts";
import { DEFAULT_BAUD_RATE, type Dialogue, type Driver, type Heard } from "./driver.ts";
import { type DeviceConfig, driverFor, placeOf } from "./protocols.ts";

/** A mute radio must not keep the agent from its alarms. */
const FIRST_REPORT_WITHIN_MS = 1000;

interface DeviceEvents {
  heard(signals: Heard[], repeatSeconds: number): void;
  /** It was connected or lost. */
  changed(): void;
}

/** A driver on its port. */
export class Device {
  readonly name: string;
  readonly port: Port | null;
  readonly #reach: Reach;
  readonly #driver: Driver;
  readonly #events: DeviceEvents;
  readonly #log: Log;
  readonly #reported = Promise.withResolvers<void>();
  #read: (bytes: Buffer) => void = () => undefined;
  #dialogue: Dialogue | undefined;
  /** Null while it works; undefined until that is known. */
  #fault: string | null | undefined;

  constructor(config: DeviceConfig, all: DeviceConfig[], events: DeviceEvents, log: Log) {
    const alike = all.filter(({ protocol }) => protocol === config.protocol);
    const number = alike.length > 1 ? ` ${alike.indexOf(config) + 1}` : "";
    this.#driver = driverFor(config);
    this.name = config.name ?? `${this.#driver.defaultName}${number}`;
    this.#reach = { channels: config.channels, districts: config.districts };
    this.#events = events;
    this.#log = (entry): void => log({ ...entry, device: this.name, port: placeOf(config) });
    const address = config.port ?? config.command;
    const { rtsCts = false, framing, runsCommand, encoder, transceiver } = this.#driver;
    const serial = {
      baudRate: "baudRate" in config ? config.baudRate : DEFAULT_BAUD_RATE,
      rtsCts,
      framing,
      keepsBacklog: !encoder && !transceiver,
    };
    this.port = address && !runsCommand ? this.#portAt(address, serial) : null;
  }

  /** A device that can answer counts only while it does. */
  get connected(): boolean {
    return (this.port?.connected ?? true) && this.#fault === null;
  }

  /** Null while it works; otherwise the cause, in German. */
  get fault(): string | null {
    return this.connected ? null : (this.port?.fault ?? this.#fault ?? "Das Gerät hat noch nicht geantwortet.");
  }

  /** How long a job keeps the channel busy after the device has taken it. */
  get callMs(): number {
    return (this.#driver.encoder?.callSeconds ?? 0) * 1000;
  }

  get state(): DeviceState {
    const { receiver, encoder, transceiver } = this.#driver;
    const abilities: DeviceState["abilities"] = [];
    if (receiver) abilities.push(...receiver.abilities);
    if (encoder) abilities.push("five-tone");
    if (transceiver) abilities.push(...transceiver.abilities);
    return { name: this.name, abilities, connected: this.connected, ...this.#reach };
  }

  /** Resolves after the first attempt, whatever came of it. */
  async open(): Promise<void> {
    if (this.port) await this.port.open();
    else this.#opened();
    await Promise.race([this.#reported.promise, sleep(FIRST_REPORT_WITHIN_MS, undefined, { ref: false })]);
  }

  async close(): Promise<void> {
    this.#dialogue?.end();
    await this.port?.close();
  }

  serves(job: Job): boolean {
    const { encoder, transceiver } = this.#driver;
    if (!reaches(this.#reach, job)) return false;
    return encoder && job.kind === "five-tone" ? encoder.serves(job) : (transceiver?.serves(job) ?? false);
  }

  /** Whether it should hear this call on air. */
  readsBack(job: Job): boolean {
    return this.connected && this.state.abilities.includes("read-back") && reaches(this.#reach, job);
  }

  /** Null if the job went out, or else why it has failed for good. After a rejection it may be tried again. */
  async send(job: Job): Promise<string | null> {
    const { encoder } = this.#driver;
    if (encoder && job.kind === "five-tone") return this.#write(encoder.frame(job)).then(() => null);
    if (!this.#dialogue) throw new Error("Das Gerät ist nicht verbunden.");
    return this.#dialogue.send(job);
  }

  #portAt(address: string | Command, serial: SerialSettings): Port {
    return new Port(address, serial, {
      opening: (): void => this.#listen(),
      opened: (): void => this.#opened(),
      data: (bytes): void => {
        this.#read(bytes);
        this.#dialogue?.hear?.(bytes);
      },
      missing: (detail): void => {
        this.#dialogue?.end();
        this.#dialogue = undefined;
        this.#report(detail);
      },
    });
  }

  async #write(bytes: Buffer): Promise<void> {
    if (!this.port) throw new Error("Das Gerät hat keinen Anschluss.");
    await this.port.write(bytes);
  }

  #opened(): void {
    this.#dialogue = this.#driver.transceiver?.begin({
      write: (bytes) => this.#write(bytes),
      report: (fault) => this.#report(fault),
      heard: (signals) => this.#events.heard(signals, 0),
    });
    if (!this.#dialogue) this.#report(null);
  }

  #report(fault: string | null): void {
    if (fault === this.#fault) return;
    this.#fault = fault;
    this.#reported.resolve();
    if (fault === null) this.#log({ level: "info", event: "device-connected" });
    else this.#log({ level: "error", event: "device-missing", detail: fault });
    this.#events.changed();
  }

  #listen(): void {
    const { receiver } = this.#driver;
    if (!receiver) return;
    // Noise on the channel must not flood the log.
    const logged = new Set<string>();
    const decode = receiver.listen((detail) => {
      if (!logged.has(detail)) this.#log({ level: "warn", event: "telegram-ignored", detail });
      logged.add(detail);
    });
    this.#read = (bytes): void => this.#events.heard(decode(bytes), receiver.repeatSeconds);
  }
}
