import { z } from "zod";
import { CentreAccess } from "./centre-access.ts";
import { parseConfigFile } from "./config-file.ts";
import { DeviceConfig } from "./devices/protocols.ts";

export const AgentConfig = CentreAccess.extend({
  dataDir: z.string().min(1),
  devices: z
    .array(DeviceConfig)
    .min(1)
    .max(50)
    .superRefine((devices, context) => {
      for (const [index, { port }] of devices.entries()) {
        const first = devices.findIndex((device) => device.port === port);
        if (first === index) continue;
        context.addIssue({ code: "custom", path: [index, "port"], message: `gehört schon zu devices[${first}]` });
      }
    }),
});
export type AgentConfig = z.infer<typeof AgentConfig>;

export function parseAgentConfig(text: string): AgentConfig {
  return parseConfigFile(AgentConfig, text);
}
