import { z } from "zod";
import { CentreAccess, isLoopback } from "../centre-access.ts";
import { parseConfigFile } from "../config-file.ts";
import { isSerialDevice, tcpAddress } from "../ports/address.ts";

const FarPort = z
  .string()
  .refine(
    (address) => isSerialDevice(address) || isLoopback(tcpAddress(address)?.host ?? ""),
    "muss eine serielle Schnittstelle oder tcp://127.0.0.1:Port sein",
  );

export const SimulatorConfig = CentreAccess.extend({
  encoderPort: FarPort,
  receiverPort: FarPort,
  /** Divides all of the crews' times. */
  speed: z.number().min(0.01).max(1000).default(1),
});
export type SimulatorConfig = z.infer<typeof SimulatorConfig>;

export function parseSimulatorConfig(text: string): SimulatorConfig {
  return parseConfigFile(SimulatorConfig, text);
}
