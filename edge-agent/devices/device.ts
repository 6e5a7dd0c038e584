import type { DeviceState } from "../../schema/state.ts";
import type { Log } from "../log.ts";
import { Port } from "../ports/port.ts";
import type { Driver, StatusSignal } from "./driver.ts";
import { type DeviceConfig, driverFor } from "./protocols.ts";

interface DeviceEvents {
  heard(statuses: StatusSignal[], repeatSeconds: number): void;
  /** It was connected or lost. */
  changed(): void;
}

/** A driver on its port. */
export class Device {
  readonly name: string;
  readonly driver: Driver;
  readonly port: Port;
  readonly #events: DeviceEvents;
  readonly #log: Log;
  #read: (bytes: Buffer) => void = () => undefined;

  constructor(config: DeviceConfig, all: DeviceConfig[], events: DeviceEvents, log: Log) {
    const alike = all.filter(({ protocol }) => protocol === config.protocol);
    const number = alike.length > 1 ? ` ${alike.indexOf(config) + 1}` : "";
    this.driver = driverFor(config);
    this.name = config.name ?? `${this.driver.defaultName}${number}`;
    this.#events = events;
    this.#log = (entry): void => log({ ...entry, device: this.name, port: config.port });
    this.port = new Port(config.port, config.baudRate, {
      opened: (): void => {
        this.#listen();
        this.#log({ level: "info", event: "device-connected" });
        events.changed();
      },
      data: (bytes): void => this.#read(bytes),
      missing: (detail): void => {
        this.#log({ level: "error", event: "device-missing", detail });
        events.changed();
      },
    });
  }

  get state(): DeviceState {
    const abilities: DeviceState["abilities"] = [];
    if (this.driver.receiver) abilities.push("statuses");
    if (this.driver.encoder) abilities.push("five-tone");
    return { name: this.name, abilities, connected: this.port.connected };
  }

  #listen(): void {
    const { receiver } = this.driver;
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
