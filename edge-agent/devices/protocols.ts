import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Driver } from "./driver.ts";
import { espa } from "./espa/espa.ts";
import { multimon } from "./multimon.ts";
import { s2000 } from "./s2000.ts";
import { soundCard } from "./sound-card/sound-card.ts";
import { tetraPei } from "./tetra-pei/tetra-pei.ts";

const PROTOCOLS = [multimon, s2000, tetraPei, espa, soundCard] as const;

const [first, ...others] = PROTOCOLS;
const names = PROTOCOLS.map(({ settings }) => settings.shape.protocol.value).join(", ");

export const DeviceConfig = z
  .discriminatedUnion("protocol", [first.settings, ...others.map(({ settings }) => settings)], {
    error: `erwartet wird ein Gerät mit einem dieser Protokolle: ${names}`,
  })
  .refine(({ port, command }) => (port === undefined) !== (command === undefined), {
    path: ["port"],
    error: "erwartet wird entweder port oder command",
  });
export type DeviceConfig = z.infer<typeof DeviceConfig>;

export const DeviceList = z
  .array(DeviceConfig)
  .min(1)
  .max(50)
  .superRefine((devices, context) => {
    for (const [index, { port, command }] of devices.entries()) {
      const first = devices.findIndex((other) => isDeepStrictEqual([other.port, other.command], [port, command]));
      if (first === index) continue;
      context.addIssue({
        code: "custom",
        path: [index, command ? "command" : "port"],
        message: `gehört schon zu devices[${first}]`,
      });
    }
  });

/** For logs and messages. A command's arguments are left out, since they may hold a password. */
export function placeOf({ port, command }: DeviceConfig): string {
  return port ?? command?.[0] ?? "";
}

export function driverFor(device: DeviceConfig): Driver {
  for (const protocol of PROTOCOLS) {
    const driver = protocol.driverFor(device);
    if (driver) return driver;
  }
  throw new Error(`Die Einstellungen des Geräts an ${placeOf(device)} sind fehlerhaft.`);
}
