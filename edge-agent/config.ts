import { readFileSync } from "node:fs";
import { z } from "zod";
import { Name } from "../schema/basics.ts";
import { CentreAccess } from "./centre-access.ts";
import { parseConfigFile } from "./config-file.ts";
import { DeviceList } from "./devices/protocols.ts";
import { EmergencyConfig } from "./emergency/config.ts";
import { ListenAddress } from "./listener.ts";

const Token = CentreAccess.shape.token;

const TokenFile = z
  .string()
  .transform((path, context): string => {
    try {
      return readFileSync(path, "utf8").trim();
    } catch {
      context.addIssue("Die Datei fehlt oder lässt sich nicht lesen");
      return z.NEVER;
    }
  })
  .pipe(Token);

export const AgentConfig = CentreAccess.extend({
  token: Token.optional(),
  tokenFile: TokenFile.optional(),
  /** Tells two agents apart on the console. */
  name: Name.optional(),
  dataDir: z.string().min(1),
  devices: DeviceList,
  health: z.strictObject({ listen: ListenAddress }).optional(),
  emergency: EmergencyConfig.optional(),
})
  .superRefine(
    ({ token, tokenFile }, context) => {
      if ((token === undefined) !== (tokenFile === undefined)) return;
      context.addIssue({ code: "custom", path: ["token"], message: token ? "schließt tokenFile aus" : "fehlt" });
    },
    { when: ({ value }) => typeof value === "object" && value !== null },
  )
  .transform(({ token, tokenFile, ...config }) => ({ ...config, token: token ?? tokenFile ?? "" }));
export type AgentConfig = z.output<typeof AgentConfig>;

export function parseAgentConfig(text: string): AgentConfig {
  return parseConfigFile(AgentConfig, text);
}
