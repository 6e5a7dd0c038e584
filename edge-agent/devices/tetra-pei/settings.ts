import { z } from "zod";
import { DeviceSettings } from "../driver.ts";

export const PEI_BAUD_RATE = 38_400;

export const PeiSettings = DeviceSettings.extend({
  protocol: z.literal("tetra-pei"),
  baudRate: DeviceSettings.shape.baudRate.unwrap().default(PEI_BAUD_RATE),
  rtsCts: z.boolean().default(true),
  answerSeconds: z.number().min(0.1).max(60).default(5),
  keepAliveSeconds: z.number().min(0.05).max(60).default(2),
  setUpEverySeconds: z.number().min(0.05).max(86_400).default(60),
  texts: z.boolean().default(true),
  /** With "computer", what crews write is no longer shown on the radio. */
  textRouting: z.enum(["both", "computer"]).default("both"),
  encryptTexts: z.boolean().default(true),
  readReports: z.boolean().default(false),
  shortReports: z.boolean().default(true),
  maxTextBits: z.int().min(256).max(2047).default(1184),
  positions: z.boolean().default(true),
  maxErrorMetres: z.number().min(2).max(200_000).default(200),
});
export type PeiSettings = z.output<typeof PeiSettings>;
