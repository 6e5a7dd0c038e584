import { z } from "zod";
import { Ric } from "../../../schema/basics.ts";
import { Framing } from "../../ports/serial.ts";
import { DeviceSettings } from "../driver.ts";

const Address = z.string().regex(/^\d$/, "muss genau eine Ziffer sein");
const Value = z.string().regex(/^[!-~]{1,8}$/, "muss aus 1 bis 8 druckbaren ASCII-Zeichen bestehen");

/** A record that is set to null is left out. */
function record(usual: string | null): z.ZodDefault<z.ZodNullable<z.ZodString>> {
  return Value.nullable().default(usual);
}

export const EspaSettings = DeviceSettings.extend({
  protocol: z.literal("espa"),
  framing: Framing.default("7E2"),
  ownAddress: Address.default("1"),
  transmitterAddress: Address.default("2"),
  loops: z.array(Ric).min(1).max(20_000).optional(),

  characterSet: z.enum(["german", "ascii"]).default("german"),
  maxCharacters: z.int().min(1).max(1000).default(128),
  subAddressIn: z.enum(["beep-code", "address"]).default("beep-code"),
  subAddresses: z
    .strictObject({ A: Value.default("1"), B: Value.default("2"), C: Value.default("3"), D: Value.default("4") })
    .prefault({}),
  beepCode: record("1"),
  callType: record("3"),
  transmissions: record(null),
  priorities: z.strictObject({ 1: record("1"), 2: record("2"), 3: record("3") }).prefault({}),

  /** The pause and two unanswered selections, or one unanswered block, come to 8 s: the centre knows within 10 s. */
  pollSeconds: z.number().min(0.05).max(60).default(2),
  selectSeconds: z.number().min(0.05).max(60).default(3),
  answerSeconds: z.number().min(0.05).max(60).default(8),
  busySeconds: z.number().min(0).max(120).default(15),
  retries: z.int().min(0).max(10).default(2),
}).refine(({ ownAddress, transmitterAddress }) => ownAddress !== transmitterAddress, {
  path: ["transmitterAddress"],
  error: "muss sich von ownAddress unterscheiden",
});
export type EspaSettings = z.infer<typeof EspaSettings>;
