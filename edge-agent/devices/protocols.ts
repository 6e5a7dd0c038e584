import { z } from "zod";
import type { Driver } from "./driver.ts";
import { multimon } from "./multimon.ts";
import { s2000 } from "./s2000.ts";
import { tetraPei } from "./tetra-pei/tetra-pei.ts";

const PROTOCOLS = [multimon, s2000, tetraPei] as const;

const [first, ...others] = PROTOCOLS;
const names = PROTOCOLS.map(({ settings }) => settings.shape.protocol.value).join(", ");

export const DeviceConfig = z.discriminatedUnion(
  "protocol",
  [first.settings, ...others.map(({ settings }) => settings)],
  { error: `erwartet wird ein Gerät mit einem dieser Protokolle: ${names}` },
);
export type DeviceConfig = z.infer<typeof DeviceConfig>;

export const DeviceList = z
  .array(DeviceConfig)
  .min(1)
  .max(50)
  .superRefine((devices, context) => {
    for (const [index, { port }] of devices.entries()) {
      const first = devices.findIndex((device) => device.port === port);
      if (first === index) continue;
      context.addIssue({ code: "custom", path: [index, "port"], message: `gehört schon zu devices[${first}]` });
    }
  });

export function driverFor(device: DeviceConfig): Driver {
  for (const protocol of PROTOCOLS) {
    const driver = protocol.driverFor(device);
    if (driver) return driver;
  }
  throw new Error(`Die Einstellungen des Geräts an ${device.port} sind fehlerhaft.`);
}
