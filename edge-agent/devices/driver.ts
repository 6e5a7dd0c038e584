import { z } from "zod";
import type { Job, JobOf, JobSignal, RadioSignal } from "../../schema/agent-protocol.ts";
import { Reach } from "../../schema/airway.ts";
import { Ability } from "../../schema/state.ts";
import { isSerialDevice, tcpAddress } from "../ports/address.ts";
import { Command } from "../ports/program.ts";

export const DEFAULT_BAUD_RATE = 9600;

/** What every device has. A protocol extends it with its name and its own settings. */
export const DeviceSettings = z.strictObject({
  port: z
    .string()
    .refine(
      (address) => isSerialDevice(address) || (tcpAddress(address)?.port ?? 0) > 0,
      "muss eine serielle Schnittstelle oder tcp://Rechner:Port sein",
    )
    .optional(),
  command: Command.optional(),
  ...Reach.shape,
  name: z.string().trim().min(1).max(100).optional(),
  baudRate: z.int().min(50).max(4_000_000).default(DEFAULT_BAUD_RATE),
});

/** A five-tone call that a receiver has decoded, whoever sent it. */
export interface CallHeard {
  kind: "call-heard";
  loop: string;
}

export type Heard = RadioSignal | CallHeard | Extract<JobSignal, { kind: "text-report" }>;
type FiveToneJob = JobOf<"five-tone">;

export function abilitiesOf(has: Partial<Record<Ability, boolean>>): Ability[] {
  return Ability.options.filter((ability) => has[ability]);
}

export interface Receiver {
  abilities: Ability[];
  repeatSeconds: number;
  /** Starts afresh for each opening of the port. `ignored` learns why a telegram was not used. */
  listen(ignored: (reason: string) => void): (bytes: Buffer) => Heard[];
}

/** A device that only takes bytes, and never answers. */
export interface Encoder {
  callSeconds: number;
  serves(job: FiveToneJob): boolean;
  frame(job: FiveToneJob): Buffer;
}

/** What a dialogue has of its port. */
export interface Line {
  write(bytes: Buffer): Promise<void>;
  /** Null when the device is ready for jobs; otherwise why it is not. */
  report(fault: string | null): void;
  heard(signals: Heard[]): void;
}

/** The talk with a device that answers, during one opening of its port. */
export interface Dialogue {
  hear?(bytes: Buffer): void;
  /** Null once the device has accepted the job, or else why the job has failed. Rejects if that is in doubt. */
  send(job: Job): Promise<string | null>;
  end(): void;
}

export interface Transceiver {
  abilities: Ability[];
  serves(job: Job): boolean;
  begin(line: Line): Dialogue;
}

/** Translates between a device's bytes and the centre's terms. It opens no port itself. */
export interface Driver {
  defaultName: string;
  receiver?: Receiver;
  encoder?: Encoder;
  transceiver?: Transceiver;
  rtsCts?: boolean;
  framing?: string;
  /** Its dialogue runs the command itself, and the device has no port. */
  runsCommand?: boolean;
}

export interface Protocol<Settings extends z.ZodType> {
  settings: Settings;
  /** Null for a device of another protocol. */
  driverFor(device: unknown): Driver | null;
}

export function defineProtocol<Settings extends z.ZodType>(
  settings: Settings,
  driver: (device: z.output<Settings>) => Driver,
): Protocol<Settings> {
  return {
    settings,
    driverFor(device): Driver | null {
      const parsed = settings.safeParse(device);
      return parsed.success ? driver(parsed.data) : null;
    },
  };
}
